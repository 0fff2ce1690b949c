/** A sentence as Universal Dependencies sees it: tokens as written, and the words in them. */
@NullMarked
package dev.espalier.syntax.internal.analysis;

import org.jspecify.annotations.NullMarked;
