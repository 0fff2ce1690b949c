/** Divides stages among threads, and runs each thread's share. */
@NullMarked
package dev.espalier.simd.internal.workers;

import org.jspecify.annotations.NullMarked;
