/** Pretrained networks that any model can build on. */
@NullMarked
package dev.espalier.pretrained;

import org.jspecify.annotations.NullMarked;
