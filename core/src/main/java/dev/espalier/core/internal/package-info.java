/** Finds components, resolves their options and builds them. No part of the public API. */
@NullMarked
package dev.espalier.core.internal;

import org.jspecify.annotations.NullMarked;
