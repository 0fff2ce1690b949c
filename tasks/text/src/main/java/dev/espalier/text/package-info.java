/** Text classification and language modelling. */
@NullMarked
package dev.espalier.text;

import org.jspecify.annotations.NullMarked;
