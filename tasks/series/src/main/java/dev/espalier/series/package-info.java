/** Regression on series of numbers, in batches and online. */
@NullMarked
package dev.espalier.series;

import org.jspecify.annotations.NullMarked;
