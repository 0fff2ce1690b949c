/**
 * Ray Chowdhury and Caragea, "Modeling Hierarchical Structures with Continuous Recursive Neural
 * Networks".
 */
@NullMarked
package dev.espalier.trees.crvnn;

import org.jspecify.annotations.NullMarked;
