/** Vaswani et al., Attention Is All You Need. */
@NullMarked
package dev.espalier.cells.transformer;

import org.jspecify.annotations.NullMarked;
