/** Builds phrase trees from brackets, and binarises them. */
@NullMarked
package dev.espalier.formats.internal.trees;

import org.jspecify.annotations.NullMarked;
