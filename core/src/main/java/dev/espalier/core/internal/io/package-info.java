/** Reads and writes bytes: safetensors, checksums and files that are replaced whole. */
@NullMarked
package dev.espalier.core.internal.io;

import org.jspecify.annotations.NullMarked;
