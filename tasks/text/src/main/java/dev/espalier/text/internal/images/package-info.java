/** Reads images, and labels them as sequences of pixels. */
@NullMarked
package dev.espalier.text.internal.images;

import org.jspecify.annotations.NullMarked;
