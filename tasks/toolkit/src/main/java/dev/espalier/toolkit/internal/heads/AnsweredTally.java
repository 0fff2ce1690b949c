package dev.espalier.toolkit.internal.heads;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.toolkit.scoring.Tally;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the examples whose true answer is a placeholder out of another tally. */
final class AnsweredTally implements Tally<Labelled, Prediction> {
  private static final Logger log = LoggerFactory.getLogger(AnsweredTally.class);

  private final Head head;
  private final Tally<Labelled, Prediction> answered;
  private @Nullable Labelled first;
  private long seen;
  private long omitted;

  AnsweredTally(Head head, Tally<Labelled, Prediction> answered) {
    this.head = head;
    this.answered = answered;
  }

  @Override
  public void add(Labelled example, Prediction prediction) {
    seen++;
    if (head.isAnswered(example)) {
      answered.add(example, prediction);
    } else if (omitted++ == 0) {
      first = example;
    }
  }

  @Override
  public Scores scores() {
    if (first != null && omitted == seen) {
      throw first.error(
          "there is nothing to score: every example has a placeholder, such as '"
              + first.label()
              + "', for its answer",
          "score a file whose answers are not hidden, and give this one to predict");
    }
    if (first != null) {
      log.warn(
          "did not score {} of {} examples whose answer is a placeholder, such as '{}'",
          omitted,
          seen,
          first.label());
    }
    return answered.scores();
  }

  @Override
  public List<Exhibit> exhibits() {
    return answered.exhibits();
  }

  @Override
  public Map<Tensor, double[]> tuned() {
    return answered.tuned();
  }
}
