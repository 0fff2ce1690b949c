/** The paper's equations, and the parser that runs them. */
@NullMarked
package dev.espalier.parsers.g2g.internal.network;

import org.jspecify.annotations.NullMarked;
