package dev.espalier.toolkit.scoring;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import java.util.List;
import java.util.Map;

/**
 * Counts how answers compare with the truth. It needs no network, so it can score any answers.
 *
 * @param <G> the truth about one example
 * @param <A> the answer for it
 */
public interface Tally<G, A> {
  void add(G gold, A answer);

  Scores scores();

  /** What a report shows, such as a confusion matrix or the worst errors. */
  List<Exhibit> exhibits();

  /** See {@link Scorer#tuned}. */
  default Map<Tensor, double[]> tuned() {
    return Map.of();
  }
}
