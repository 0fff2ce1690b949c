/** The task {@code multi-label}, and the reading of its files. */
@NullMarked
package dev.espalier.text.internal.multilabel;

import org.jspecify.annotations.NullMarked;
