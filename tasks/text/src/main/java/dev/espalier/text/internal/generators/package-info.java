/** Makes up texts to classify. */
@NullMarked
package dev.espalier.text.internal.generators;

import org.jspecify.annotations.NullMarked;
