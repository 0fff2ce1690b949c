/** The task {@code pair}: a label or a score for two texts. */
@NullMarked
package dev.espalier.text.internal.pair;

import org.jspecify.annotations.NullMarked;
