/** Recognises the lines and cells of CoNLL files. */
@NullMarked
package dev.espalier.formats.internal.conll;

import org.jspecify.annotations.NullMarked;
