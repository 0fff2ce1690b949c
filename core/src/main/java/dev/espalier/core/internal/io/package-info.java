/** The safetensors format, in which models are stored and exchanged. */
@NullMarked
package dev.espalier.core.internal.io;

import org.jspecify.annotations.NullMarked;
