/** A network's last layer, which makes a label or a number of each vector. */
@NullMarked
package dev.espalier.toolkit.internal.heads;

import org.jspecify.annotations.NullMarked;
