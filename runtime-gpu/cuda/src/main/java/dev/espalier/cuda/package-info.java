/** The runtime for NVIDIA GPUs: generated CUDA C and cuBLAS, on the user's own CUDA libraries. */
@NullMarked
package dev.espalier.cuda;

import org.jspecify.annotations.NullMarked;
