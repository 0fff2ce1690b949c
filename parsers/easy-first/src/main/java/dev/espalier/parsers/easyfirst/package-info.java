/** Kiperwasser and Goldberg, "Easy-First Dependency Parsing with Hierarchical Tree LSTMs". */
@NullMarked
package dev.espalier.parsers.easyfirst;

import org.jspecify.annotations.NullMarked;
