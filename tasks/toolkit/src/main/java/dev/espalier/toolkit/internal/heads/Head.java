package dev.espalier.toolkit.internal.heads;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Prediction;
import dev.espalier.toolkit.scoring.Tally;
import java.util.List;
import java.util.Map;

/** The last layer of a network, which turns a vector for each example into its answer. */
public interface Head {
  String ANSWERS = "answers";

  static Counts count(List<? extends Labelled> part) {
    return Counts.of(ANSWERS, part.stream().map(Labelled::label));
  }

  /** How often {@link #count} saw each answer. */
  static Map<String, Long> answers(Counts total) {
    return total.table(ANSWERS);
  }

  /** Whether an example has a real answer, to learn or to be scored on, and not a placeholder. */
  boolean isAnswered(Labelled example);

  /** The [1, 1] mean loss. */
  Tensor loss(Tensor vectors, List<String> answers);

  /**
   * [answers, labels], row by row: 1 for each true label, else 0. Only a head for labels has it.
   */
  default double[] targets(List<String> answers) {
    throw new UnsupportedOperationException("this head gives no labels");
  }

  List<Prediction> predict(Tensor vectors);

  /** Starts to score what {@link #predict} gives. */
  Tally<Labelled, Prediction> tally();
}
