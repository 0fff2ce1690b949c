package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;

/** Scores as another scorer does, and tunes a blend on a sample of its examples. */
final class BlendTuning implements Scorer<Document> {
  /** They are enough for two numbers, and {@code eval} may stream far more than memory holds. */
  private static final int MOST = 2000;

  private final Scorer<Document> scorer;
  private final Function<List<Document>, Map<Tensor, double[]>> tuning;
  private final List<Document> sample = new ArrayList<>();
  private final RandomGenerator random = new SplittableRandom(0);
  private long seen;

  BlendTuning(Scorer<Document> scorer, Function<List<Document>, Map<Tensor, double[]>> tuning) {
    this.scorer = scorer;
    this.tuning = tuning;
  }

  @Override
  public void add(List<Document> batch) {
    scorer.add(batch);
    // An even sample, since a file may be sorted by label.
    for (Document example : batch) {
      long place = random.nextLong(++seen);
      if (sample.size() < MOST) {
        sample.add(example);
      } else if (place < MOST) {
        sample.set((int) place, example);
      }
    }
  }

  @Override
  public Scores scores() {
    return scorer.scores();
  }

  @Override
  public List<Exhibit> exhibits() {
    return scorer.exhibits();
  }

  @Override
  public Map<Tensor, double[]> tuned() {
    return tuning.apply(sample);
  }
}
