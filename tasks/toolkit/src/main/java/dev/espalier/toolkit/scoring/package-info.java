/** Compares a network's answers with the true ones. */
@NullMarked
package dev.espalier.toolkit.scoring;

import org.jspecify.annotations.NullMarked;
