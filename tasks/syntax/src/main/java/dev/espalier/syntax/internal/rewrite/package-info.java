/** Learned changes to the ends of a string, for lemmas and multi-word tokens. */
@NullMarked
package dev.espalier.syntax.internal.rewrite;

import org.jspecify.annotations.NullMarked;
