/** Tasks on tags and trees: tagging, parsing, bracketing and labelling nodes. */
@NullMarked
package dev.espalier.syntax;

import org.jspecify.annotations.NullMarked;
