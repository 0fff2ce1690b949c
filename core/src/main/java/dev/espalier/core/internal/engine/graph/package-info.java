/** Equations as plain data, which know of no runtime. */
@NullMarked
package dev.espalier.core.internal.engine.graph;

import org.jspecify.annotations.NullMarked;
