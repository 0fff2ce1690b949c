/** Wu et al., On Multiplicative Integration with Recurrent Neural Networks. */
@NullMarked
package dev.espalier.cells.mi;

import org.jspecify.annotations.NullMarked;
