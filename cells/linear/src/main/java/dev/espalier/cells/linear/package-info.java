/** A linear model of a task's features, alone or beside an encoder. */
@NullMarked
package dev.espalier.cells.linear;

import org.jspecify.annotations.NullMarked;
