/** Bowman et al., "A Fast Unified Model for Parsing and Sentence Understanding". */
@NullMarked
package dev.espalier.trees.spinn;

import org.jspecify.annotations.NullMarked;
