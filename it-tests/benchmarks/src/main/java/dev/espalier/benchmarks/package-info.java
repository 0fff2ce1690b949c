/** Times Espalier beside its peers, and beside what the processor could do. */
@NullMarked
package dev.espalier.benchmarks;

import org.jspecify.annotations.NullMarked;
