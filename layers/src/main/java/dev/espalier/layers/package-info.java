/** The building blocks that models and tasks share. */
@NullMarked
package dev.espalier.layers;

import org.jspecify.annotations.NullMarked;
