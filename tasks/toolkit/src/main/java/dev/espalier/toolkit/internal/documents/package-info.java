/** Takes texts from their words to one answer for each text or pair. */
@NullMarked
package dev.espalier.toolkit.internal.documents;

import org.jspecify.annotations.NullMarked;
