/** The task {@code tree-label}: a label for each node of a given tree. */
@NullMarked
package dev.espalier.syntax.internal.treelabel;

import org.jspecify.annotations.NullMarked;
