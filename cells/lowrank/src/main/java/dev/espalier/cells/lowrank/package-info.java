/** Miceli Barone, Low-Rank Passthrough Neural Networks. */
@NullMarked
package dev.espalier.cells.lowrank;

import org.jspecify.annotations.NullMarked;
