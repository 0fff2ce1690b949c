/** The GPU's memory, and what is copied to and from it. */
@NullMarked
package dev.espalier.cuda.internal.memory;

import org.jspecify.annotations.NullMarked;
