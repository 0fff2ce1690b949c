/** The task {@code embed}: a pretrained model's vectors of texts, with nothing to learn. */
@NullMarked
package dev.espalier.text.internal.embed;

import org.jspecify.annotations.NullMarked;
