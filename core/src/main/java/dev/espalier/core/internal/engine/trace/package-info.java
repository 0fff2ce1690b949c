/** Records a model's calls on tensors as a graph. */
@NullMarked
package dev.espalier.core.internal.engine.trace;

import org.jspecify.annotations.NullMarked;
