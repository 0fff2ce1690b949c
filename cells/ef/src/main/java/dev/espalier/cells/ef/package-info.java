/** Ergen, Mirza and Kozat, Energy-Efficient LSTM Networks for Online Learning. */
@NullMarked
package dev.espalier.cells.ef;

import org.jspecify.annotations.NullMarked;
