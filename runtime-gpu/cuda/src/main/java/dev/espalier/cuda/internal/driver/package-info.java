/** Finds, loads and calls NVIDIA's libraries. */
@NullMarked
package dev.espalier.cuda.internal.driver;

import org.jspecify.annotations.NullMarked;
