/** A runtime's memory: pooled, carved into matrices, filled and copied. */
@NullMarked
package dev.espalier.core.internal.engine.memory;

import org.jspecify.annotations.NullMarked;
