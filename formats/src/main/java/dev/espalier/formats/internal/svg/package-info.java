/** Writes SVG. */
@NullMarked
package dev.espalier.formats.internal.svg;

import org.jspecify.annotations.NullMarked;
