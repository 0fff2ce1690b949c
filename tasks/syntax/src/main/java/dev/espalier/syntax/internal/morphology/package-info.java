/** Each word's tags, features and lemma. */
@NullMarked
package dev.espalier.syntax.internal.morphology;

import org.jspecify.annotations.NullMarked;
