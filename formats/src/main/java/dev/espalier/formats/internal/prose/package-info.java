/** Running text, in passages of bounded length. */
@NullMarked
package dev.espalier.formats.internal.prose;

import org.jspecify.annotations.NullMarked;
