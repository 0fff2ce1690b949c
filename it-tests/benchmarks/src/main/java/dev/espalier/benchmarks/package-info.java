/** Times forward and backward passes beside PyTorch's. */
@NullMarked
package dev.espalier.benchmarks;

import org.jspecify.annotations.NullMarked;
