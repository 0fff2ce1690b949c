/** Chen, Huang, Chiang and Chen's syntax-aware encoder and decoder. */
@NullMarked
package dev.espalier.trees.syntaxnmt;

import org.jspecify.annotations.NullMarked;
