/** Turns a graph into the stages that compute it and its gradient. */
@NullMarked
package dev.espalier.core.internal.engine.compile;

import org.jspecify.annotations.NullMarked;
