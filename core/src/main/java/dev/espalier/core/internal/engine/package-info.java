/**
 * Tensors, gradients and the step compiler.
 *
 * <p>All arithmetic takes one road. A {@code Trace} records equations as a {@code Graph}; a {@code
 * Program} merges its products and derives its gradient; the {@code Planner} sorts either into
 * stages before, inside and after the loop; an {@code Execution} binds those to memory and hands
 * them to the runtime. An eager operation is simply a trace of one line.
 */
@NullMarked
package dev.espalier.core.internal.engine;

import org.jspecify.annotations.NullMarked;
