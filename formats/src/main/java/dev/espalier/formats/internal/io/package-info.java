/** Turns a source into bytes and numbered lines, within bounds on their size. */
@NullMarked
package dev.espalier.formats.internal.io;

import org.jspecify.annotations.NullMarked;
