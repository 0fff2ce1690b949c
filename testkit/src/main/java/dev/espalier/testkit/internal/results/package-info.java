/** Gathers what came of a check: the failures of threads, or the matrix. */
@NullMarked
package dev.espalier.testkit.internal.results;

import org.jspecify.annotations.NullMarked;
