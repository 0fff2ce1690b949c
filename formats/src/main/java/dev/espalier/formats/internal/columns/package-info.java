/** Infers what a table's columns are for, from the user's choice, their names or their contents. */
@NullMarked
package dev.espalier.formats.internal.columns;

import org.jspecify.annotations.NullMarked;
