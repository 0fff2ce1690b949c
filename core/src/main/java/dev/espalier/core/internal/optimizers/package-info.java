/** The built-in optimizers, with the equations and the defaults of PyTorch's. */
@NullMarked
package dev.espalier.core.internal.optimizers;

import org.jspecify.annotations.NullMarked;
