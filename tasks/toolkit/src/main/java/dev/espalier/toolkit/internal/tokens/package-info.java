/** Cuts text into tokens that remember where they were. */
@NullMarked
package dev.espalier.toolkit.internal.tokens;

import org.jspecify.annotations.NullMarked;
