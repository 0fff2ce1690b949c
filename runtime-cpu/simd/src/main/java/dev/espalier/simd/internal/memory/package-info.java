/** Floats on the heap, laid out so that vector loads fall on whole cache lines. */
@NullMarked
package dev.espalier.simd.internal.memory;

import org.jspecify.annotations.NullMarked;
