/** Makes one vector of each sequence, with any encoder. */
@NullMarked
package dev.espalier.toolkit.internal.encoding;

import org.jspecify.annotations.NullMarked;
