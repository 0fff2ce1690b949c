/** What taggers and parsers share: CoNLL's columns as their input, and as their answers. */
@NullMarked
package dev.espalier.syntax.internal.embedding;

import org.jspecify.annotations.NullMarked;
