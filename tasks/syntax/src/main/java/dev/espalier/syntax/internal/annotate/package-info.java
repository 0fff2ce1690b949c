/** The task {@code annotate}: from running text to a full analysis. */
@NullMarked
package dev.espalier.syntax.internal.annotate;

import org.jspecify.annotations.NullMarked;
