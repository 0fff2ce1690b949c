/** Series of numbers: reading them, and the task regress. */
@NullMarked
package dev.espalier.series;

import org.jspecify.annotations.NullMarked;
