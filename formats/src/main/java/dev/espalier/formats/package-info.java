/** The readers, writers and word embeddings that a task can rely on from release to release. */
@NullMarked
package dev.espalier.formats;

import org.jspecify.annotations.NullMarked;
