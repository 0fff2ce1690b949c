/** The task {@code classify}: one label for each text or image. */
@NullMarked
package dev.espalier.text.internal.classify;

import org.jspecify.annotations.NullMarked;
