/** Runs the parts of a job side by side, and knows nothing of what they compute. */
@NullMarked
package dev.espalier.simd.internal.threads;

import org.jspecify.annotations.NullMarked;
