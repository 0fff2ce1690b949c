/** What {@link dev.espalier.core} is made of. No part of the public API. */
@NullMarked
package dev.espalier.core.internal;

import org.jspecify.annotations.NullMarked;
