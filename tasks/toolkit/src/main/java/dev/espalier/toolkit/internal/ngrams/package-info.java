/** The word and character n-grams of texts, hashed and weighted by TF-IDF. */
@NullMarked
package dev.espalier.toolkit.internal.ngrams;

import org.jspecify.annotations.NullMarked;
