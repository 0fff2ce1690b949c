/** Runs compiled programs on tensors that have values, and keeps the tape of their gradients. */
@NullMarked
package dev.espalier.core.internal.engine.run;

import org.jspecify.annotations.NullMarked;
