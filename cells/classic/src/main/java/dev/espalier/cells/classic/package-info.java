/** The Elman network, the GRU and the LSTM: the shared equations on additive gates. */
@NullMarked
package dev.espalier.cells.classic;

import org.jspecify.annotations.NullMarked;
