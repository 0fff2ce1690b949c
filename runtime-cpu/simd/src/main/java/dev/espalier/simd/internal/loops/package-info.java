/** The innermost loops, on the Vector API and without it. */
@NullMarked
package dev.espalier.simd.internal.loops;

import org.jspecify.annotations.NullMarked;
