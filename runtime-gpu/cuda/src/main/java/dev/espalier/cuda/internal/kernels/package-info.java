/** The CUDA C of each kind of work, written by hand or generated. */
@NullMarked
package dev.espalier.cuda.internal.kernels;

import org.jspecify.annotations.NullMarked;
