/**
 * Tai, Socher and Manning, "Improved Semantic Representations From Tree-Structured Long Short-Term
 * Memory Networks".
 */
@NullMarked
package dev.espalier.trees.treelstm;

import org.jspecify.annotations.NullMarked;
