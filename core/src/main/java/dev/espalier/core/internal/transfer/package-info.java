/** Starts a model from the options, tables and weights of a stored one. */
@NullMarked
package dev.espalier.core.internal.transfer;

import org.jspecify.annotations.NullMarked;
