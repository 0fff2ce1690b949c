/** Applies an optimizer's step to the parameters. */
@NullMarked
package dev.espalier.core.internal.engine.update;

import org.jspecify.annotations.NullMarked;
