/** Trains, stores and runs models. Start from {@link dev.espalier.core.Espalier}. */
@NullMarked
package dev.espalier.core;

import org.jspecify.annotations.NullMarked;
