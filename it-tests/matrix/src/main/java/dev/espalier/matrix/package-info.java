/** Tests that need several modules at once. */
@NullMarked
package dev.espalier.matrix;

import org.jspecify.annotations.NullMarked;
