/** Dozat and Manning, "Deep Biaffine Attention for Neural Dependency Parsing". */
@NullMarked
package dev.espalier.parsers.biaffine;

import org.jspecify.annotations.NullMarked;
