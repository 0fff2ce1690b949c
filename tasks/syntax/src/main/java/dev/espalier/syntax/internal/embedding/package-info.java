/** Turns the columns of CoNLL sentences into a tagger's or parser's input. */
@NullMarked
package dev.espalier.syntax.internal.embedding;

import org.jspecify.annotations.NullMarked;
