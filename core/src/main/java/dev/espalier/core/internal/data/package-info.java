/** A run's examples: read into a corpus, split, and cut into batches. */
@NullMarked
package dev.espalier.core.internal.data;

import org.jspecify.annotations.NullMarked;
