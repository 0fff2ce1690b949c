/** The task {@code parse}: a head and a relation for each word. */
@NullMarked
package dev.espalier.syntax.internal.parse;

import org.jspecify.annotations.NullMarked;
