/** Phrase trees as examples and as answers. */
@NullMarked
package dev.espalier.syntax.internal.phrases;

import org.jspecify.annotations.NullMarked;
