/** Answers and scores inputs with a built model. */
@NullMarked
package dev.espalier.core.internal.inference;

import org.jspecify.annotations.NullMarked;
