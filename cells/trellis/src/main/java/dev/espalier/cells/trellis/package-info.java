/** Bai, Kolter and Koltun, Trellis Networks for Sequence Modeling. */
@NullMarked
package dev.espalier.cells.trellis;

import org.jspecify.annotations.NullMarked;
