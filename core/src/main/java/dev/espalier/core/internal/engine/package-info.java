/**
 * Tensors, gradients and the step compiler.
 *
 * <p>All arithmetic takes one road. {@code trace} records equations as a {@code graph}; {@code
 * compile} turns that into stages and derives its gradient; {@code run} binds those to {@code
 * memory} and hands them to the runtime; {@code update} applies the gradients. An eager operation
 * is simply a trace of one line.
 */
@NullMarked
package dev.espalier.core.internal.engine;

import org.jspecify.annotations.NullMarked;
