/** Tensors, and the interfaces that a model implements. */
@NullMarked
package dev.espalier.api;

import org.jspecify.annotations.NullMarked;
