/** Peng et al., Rational Recurrences. */
@NullMarked
package dev.espalier.cells.rational;

import org.jspecify.annotations.NullMarked;
