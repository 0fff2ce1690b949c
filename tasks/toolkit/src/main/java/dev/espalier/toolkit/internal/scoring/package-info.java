/** Compares a network's answers with the true ones. */
@NullMarked
package dev.espalier.toolkit.internal.scoring;

import org.jspecify.annotations.NullMarked;
