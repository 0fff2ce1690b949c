package dev.espalier.api;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/**
 * One batch's computation, on one thread. It owns the memory of every tensor computed in it and, in
 * training, records how to take their gradients.
 */
public interface Scope {
  /** Whether dropout is on. */
  boolean training();

  /** Seeded by the run and the step: the only randomness a model may use. */
  RandomGenerator random();

  /** A tensor of the given elements, row by row. */
  Tensor constant(int rows, int columns, double... values);

  Tensor filled(int rows, int columns, double value);

  /** Joins tensors side by side. */
  Tensor concat(List<Tensor> parts);

  /** Joins tensors one below the other. */
  Tensor stack(List<Tensor> parts);

  /**
   * Traces {@code equations} and runs them on every row of {@code inputs}, with products that share
   * an input merged and the element-wise rest fused. The results equal those of a direct call.
   */
  List<Tensor> fuse(List<Tensor> inputs, UnaryOperator<List<Tensor>> equations);

  /**
   * Traces a step and runs it on every row of a schedule, all rows that are ready at once.
   *
   * @param inputs each [rows of the schedule, any width]
   * @param given the states that the schedule reads but does not compute. It sets the width of each
   *     part of the state, and may have no rows.
   * @return the output and the state of every row
   */
  Step unroll(Schedule schedule, List<Tensor> inputs, State given, Recurrence step);

  /** Starts an empty store with room for {@code capacity} rows. */
  RowStore store(int capacity, int columns);

  /** Computes a tensor once in this scope, such as a weight matrix derived from parameters. */
  Tensor once(Object key, Supplier<Tensor> computation);

  /**
   * Runs a computation in a scope of its own, outside training, and then frees its memory: one step
   * of a long search, say. Tensors go in and out as copies; see {@link State#snapshot}.
   */
  <R> R apart(Function<Scope, R> computation);

  /** Adds a [1, 1] term to the loss of this batch. */
  void addLoss(Tensor term);

  /** Contributes to a ratio that evaluation sums over batches and reports beside the task's own. */
  void tally(String metric, double numerator, double denominator);
}
