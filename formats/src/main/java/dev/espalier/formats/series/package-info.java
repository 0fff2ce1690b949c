/** Series of numbers in tables: their columns, their order in time, windows and scaling. */
@NullMarked
package dev.espalier.formats.series;

import org.jspecify.annotations.NullMarked;
