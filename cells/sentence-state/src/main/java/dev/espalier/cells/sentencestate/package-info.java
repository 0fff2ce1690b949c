/** Zhang, Liu and Song, Sentence-State LSTM for Text Representation. */
@NullMarked
package dev.espalier.cells.sentencestate;

import org.jspecify.annotations.NullMarked;
