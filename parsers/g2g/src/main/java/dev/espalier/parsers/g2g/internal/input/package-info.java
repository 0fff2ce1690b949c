/** Lays a state of the parser out as the tokens and arcs that the Transformer reads. */
@NullMarked
package dev.espalier.parsers.g2g.internal.input;

import org.jspecify.annotations.NullMarked;
