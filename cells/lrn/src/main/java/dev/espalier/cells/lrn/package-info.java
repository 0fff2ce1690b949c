/** Zhang and Sennrich 2019, "A Lightweight Recurrent Network for Sequence Modeling". */
@NullMarked
package dev.espalier.cells.lrn;

import org.jspecify.annotations.NullMarked;
