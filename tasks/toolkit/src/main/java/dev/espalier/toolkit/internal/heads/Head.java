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
    return Counts.of(
        ANSWERS, part.stream().filter(each -> each.lesson().isEmpty()).map(Labelled::label));
  }

  /** How often {@link #count} saw each answer. */
  static Map<String, Long> answers(Counts total) {
    return total.table(ANSWERS);
  }

  /** Whether an example has a real answer, to learn or to be scored on, and not a placeholder. */
  boolean isAnswered(Labelled example);

  /** The [1, 1] mean loss. */
  Tensor loss(Tensor vectors, List<String> answers);

  /** The same for examples, of which some may have a teacher's lesson. */
  default Tensor lossOn(Tensor vectors, List<? extends Labelled> examples) {
    return loss(vectors, examples.stream().map(Labelled::label).toList());
  }

  /** The same answers, for a model that has a loss of its own. Only a head for labels has them. */
  default Targets targets(List<? extends Labelled> examples) {
    throw new UnsupportedOperationException("this head gives no labels");
  }

  List<Prediction> predict(Tensor vectors);

  /** Starts to score what {@link #predict} gives. */
  Tally<Labelled, Prediction> tally();
}
