/** Cuts delimited text, ARFF and JSON Lines into rows of cells. */
@NullMarked
package dev.espalier.formats.internal.table;

import org.jspecify.annotations.NullMarked;
