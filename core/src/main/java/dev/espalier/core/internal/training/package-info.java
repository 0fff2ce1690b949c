/** Trains a model: in epochs, online or in rounds. */
@NullMarked
package dev.espalier.core.internal.training;

import org.jspecify.annotations.NullMarked;
