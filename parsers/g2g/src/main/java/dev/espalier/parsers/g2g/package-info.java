/**
 * Mohammadshahi and Henderson 2020, "Graph-to-Graph Transformer for Transition-based Dependency
 * Parsing".
 */
@NullMarked
package dev.espalier.parsers.g2g;

import org.jspecify.annotations.NullMarked;
