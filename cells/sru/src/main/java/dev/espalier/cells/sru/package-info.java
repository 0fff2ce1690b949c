/** Lei et al. 2018, "Simple Recurrent Units for Highly Parallelizable Recurrence". */
@NullMarked
package dev.espalier.cells.sru;

import org.jspecify.annotations.NullMarked;
