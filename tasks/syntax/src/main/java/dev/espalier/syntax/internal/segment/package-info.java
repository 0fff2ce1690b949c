/** Splits text into sentences, tokens and words, as a treebank does. */
@NullMarked
package dev.espalier.syntax.internal.segment;

import org.jspecify.annotations.NullMarked;
