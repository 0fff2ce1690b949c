/** The default runtime: pure Java, on the Vector API where the JVM compiles it well. */
@NullMarked
package dev.espalier.simd;

import org.jspecify.annotations.NullMarked;
