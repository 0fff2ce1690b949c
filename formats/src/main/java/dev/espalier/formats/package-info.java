/** What tasks share: readers of text, tables and word vectors, a tokeniser and word embeddings. */
@NullMarked
package dev.espalier.formats;

import org.jspecify.annotations.NullMarked;
