/** The model file: its contents, its seal and the weights that it gives a model. */
@NullMarked
package dev.espalier.core.internal.store;

import org.jspecify.annotations.NullMarked;
