/** Parses files of pretrained word vectors. */
@NullMarked
package dev.espalier.formats.internal.vectors;

import org.jspecify.annotations.NullMarked;
