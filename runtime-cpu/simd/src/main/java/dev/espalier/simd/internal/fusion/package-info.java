/** Runs element-wise kernels: call by call at first, and as generated loops once they are hot. */
@NullMarked
package dev.espalier.simd.internal.fusion;

import org.jspecify.annotations.NullMarked;
