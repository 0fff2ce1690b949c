/** Matrix products, packed and cut into blocks that stay in the caches. */
@NullMarked
package dev.espalier.simd.internal.products;

import org.jspecify.annotations.NullMarked;
