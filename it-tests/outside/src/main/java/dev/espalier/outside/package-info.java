/** Tests of the built jars, from outside. There is no main code. */
@NullMarked
package dev.espalier.outside;

import org.jspecify.annotations.NullMarked;
