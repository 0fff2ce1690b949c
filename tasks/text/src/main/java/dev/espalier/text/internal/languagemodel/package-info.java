/** The task {@code language-model}: predicts, scores and continues running text. */
@NullMarked
package dev.espalier.text.internal.languagemodel;

import org.jspecify.annotations.NullMarked;
