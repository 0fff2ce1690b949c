/** A runtime that computes one operation at a time on ND4J, and conversions for its arrays. */
@NullMarked
package dev.espalier.nd4j;

import org.jspecify.annotations.NullMarked;
