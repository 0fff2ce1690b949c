/** Finds components, resolves their options and builds them. */
@NullMarked
package dev.espalier.core.internal.wiring;

import org.jspecify.annotations.NullMarked;
