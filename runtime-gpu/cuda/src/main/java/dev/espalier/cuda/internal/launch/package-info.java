/** Compiles and launches kernels and products, as few as the stages allow. */
@NullMarked
package dev.espalier.cuda.internal.launch;

import org.jspecify.annotations.NullMarked;
