/** Krause et al., Multiplicative LSTM for Sequence Modelling. */
@NullMarked
package dev.espalier.cells.mlstm;

import org.jspecify.annotations.NullMarked;
