/** The task {@code tag}: a tag for each word, or spans of words. */
@NullMarked
package dev.espalier.syntax.internal.tag;

import org.jspecify.annotations.NullMarked;
