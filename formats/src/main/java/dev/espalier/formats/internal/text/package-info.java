/** Unicode's rules for text: its normal form, its spaces and where its words lie. */
@NullMarked
package dev.espalier.formats.internal.text;

import org.jspecify.annotations.NullMarked;
