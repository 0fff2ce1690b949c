package dev.espalier.api.task;

import dev.espalier.api.Components;
import dev.espalier.api.Parameters;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A kind of problem, such as classifying text. It knows no particular model.
 *
 * <p>Its {@code @Inject} constructor may ask for {@link Parameters}, {@link Components} and its
 * option record. It declares parameters only in {@link #build}.
 *
 * @param <E> one example, with or without its answer
 */
public interface Task<E> {
  /** Reads examples lazily and in order. Closing the stream closes the source. */
  Stream<E> read(Source source, Purpose purpose);

  /** Learns from the training data whatever the network's shape depends on. */
  Preparation prepare(List<E> training);

  /**
   * Prepares to go on from a stored model. A list of symbols that numbers the rows or columns of
   * weights must begin with the earlier list, and statistics that the weights depend on must stay.
   * See {@link Preparation#growing} and {@link Preparation#keeping}. By default every earlier table
   * stays, and those that look like lists of symbols grow.
   *
   * @param earlier all the tables of a model for this task, which has then been built on them once,
   *     or else those of another task's {@link Handover}
   */
  default Preparation extend(Preparation earlier, List<E> training) {
    return prepare(training).after(earlier);
  }

  /** The options whose effect is in the tables or weights, so that going on cannot change them. */
  default Set<String> fixedOptions() {
    return Set.of();
  }

  /** What another task needs to start from a model with these tables. */
  default Handover handOver(Preparation own) {
    return Handover.of(own);
  }

  /** Builds the network, either to be trained or to take a stored model's weights. */
  Network<E> build(Preparation preparation);

  /** The model for a user who names none. It is asked of a task that was given no model. */
  default String defaultModel() {
    return "lstm";
  }

  /** A cheap model that others should beat, whose scores are shown beside theirs. */
  default Optional<String> baseline() {
    return Optional.empty();
  }

  /** Whether the examples are one running text or series, so that only its end can be held out. */
  default boolean ordered() {
    return false;
  }

  /** How its models learn from a teacher, if they can. */
  default Optional<Distillation<E>> distillation() {
    return Optional.empty();
  }

  /** Why a source is read. */
  enum Purpose {
    /** To train or to score: every example needs its answer. */
    LABELLED,
    /** To predict: every input gives one example, even an empty one. */
    UNLABELLED
  }
}
