/** Shabanian et al., Variational Bi-LSTMs. */
@NullMarked
package dev.espalier.cells.variationalbilstm;

import org.jspecify.annotations.NullMarked;
