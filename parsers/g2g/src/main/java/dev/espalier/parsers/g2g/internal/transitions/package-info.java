/** Arc-standard parsing with SWAP: its states, its actions and its oracle. */
@NullMarked
package dev.espalier.parsers.g2g.internal.transitions;

import org.jspecify.annotations.NullMarked;
