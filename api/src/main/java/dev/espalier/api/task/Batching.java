package dev.espalier.api.task;

import dev.espalier.api.Tensor;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;

/** The trainer's wishes for the batches of one epoch. */
public interface Batching {
  /** The number of examples, or of parallel streams of running text, in a batch. */
  int size();

  /** Seeded by the run and the epoch. */
  RandomGenerator random();

  /** The usual batches: shuffled, with examples of similar length together. */
  <E> List<Batch> shuffled(
      List<E> examples, ToIntFunction<E> length, Function<List<E>, Tensor> loss);
}
