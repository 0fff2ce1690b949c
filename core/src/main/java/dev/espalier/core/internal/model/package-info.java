/** Builds a task and its network on a runtime, afresh or from a model file. */
@NullMarked
package dev.espalier.core.internal.model;

import org.jspecify.annotations.NullMarked;
