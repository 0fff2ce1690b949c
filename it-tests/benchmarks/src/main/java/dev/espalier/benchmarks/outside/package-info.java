/** Peers that are programs of their own. */
@NullMarked
package dev.espalier.benchmarks.outside;

import org.jspecify.annotations.NullMarked;
