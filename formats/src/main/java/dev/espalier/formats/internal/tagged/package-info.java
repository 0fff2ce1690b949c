/** Tagged text with a sentence on each line: JSON Lines, tables and pairs of files. */
@NullMarked
package dev.espalier.formats.internal.tagged;

import org.jspecify.annotations.NullMarked;
