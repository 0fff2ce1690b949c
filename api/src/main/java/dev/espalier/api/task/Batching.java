package dev.espalier.api.task;

import dev.espalier.api.Tensor;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;

/** The trainer's wishes for the batches of one epoch. */
public interface Batching {
  /** The number of examples, or of parallel streams of running text, in a batch. */
  int size();

  /** Seeded by the run and the epoch. */
  RandomGenerator random();

  /**
   * Where a batch leaves whatever the next one goes on from, such as a recurrent state. It starts
   * empty in each epoch. A checkpoint keeps it, so a run whose batches leave anything elsewhere
   * would not resume exactly.
   */
  Map<String, double[]> carried();

  /** The usual batches: shuffled, with examples of similar length together. */
  <E> List<Batch> shuffled(
      List<E> examples, ToIntFunction<E> length, Function<List<E>, Tensor> loss);
}
