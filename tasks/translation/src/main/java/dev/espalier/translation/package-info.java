/** Translation by an attentional encoder and decoder. */
@NullMarked
package dev.espalier.translation;

import org.jspecify.annotations.NullMarked;
