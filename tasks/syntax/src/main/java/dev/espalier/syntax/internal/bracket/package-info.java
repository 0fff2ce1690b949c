/** The task {@code bracket}: the unlabelled phrases of a sentence. */
@NullMarked
package dev.espalier.syntax.internal.bracket;

import org.jspecify.annotations.NullMarked;
