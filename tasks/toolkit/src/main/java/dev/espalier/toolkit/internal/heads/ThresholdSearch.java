package dev.espalier.toolkit.internal.heads;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds for each label the probability from which to give it, for the best F1.
 *
 * <p>The best cut through a few examples is mostly chance, so two things steady it. An example near
 * a cut counts partly on each side. And a cut pays for its distance from a safer one, the more the
 * fewer true examples stand behind it: a label's from the cut that is best for all labels together,
 * and that one from a half.
 *
 * <p>It works on a grid of logits, so its memory does not grow with the examples.
 */
final class ThresholdSearch {
  private static final double STEP = 0.125;
  private static final int HALF = 64;
  private static final int BINS = 2 * HALF + 1;

  /** The distance from a cut, in logits, at which an example counts 73% on its own side. */
  private static final double BLUR = 0.25;

  /** The F1 that it costs to stray by one logit, on the evidence of one true example. */
  private static final double CAUTION = 0.2;

  /** How much an example counts as above a cut, by its bin less the cut's, plus {@link #BINS}. */
  private static final double[] ABOVE =
      IntStream.range(0, 2 * BINS).mapToDouble(i -> sigmoid((i - BINS) * STEP / BLUR)).toArray();

  private final List<Histogram> labels;
  private final Histogram pooled = new Histogram();

  ThresholdSearch(int labels) {
    this.labels = Stream.generate(Histogram::new).limit(labels).toList();
  }

  void add(int label, double probability, boolean isTrue) {
    double logit = Math.log(probability / (1 - probability));
    int bin = HALF + (int) Math.max(-HALF, Math.min(HALF, Math.rint(logit / STEP)));
    labels.get(label).add(bin, isTrue);
    pooled.add(bin, isTrue);
  }

  double[] best() {
    int shared = pooled.bestCut(HALF);
    return labels.stream()
        .mapToDouble(label -> sigmoid((label.bestCut(shared) - HALF) * STEP))
        .toArray();
  }

  private static double sigmoid(double logit) {
    return 1 / (1 + Math.exp(-logit));
  }

  private static final class Histogram {
    private final long[] all = new long[BINS];
    private final long[] right = new long[BINS];
    private long actual;

    void add(int bin, boolean isTrue) {
      all[bin]++;
      right[bin] += isTrue ? 1 : 0;
      actual += isTrue ? 1 : 0;
    }

    int bestCut(int safer) {
      if (actual == 0) {
        return safer;
      }
      int best = safer;
      double highest = f1(safer);
      for (int cut = 0; cut < BINS; cut++) {
        double distance = (cut - safer) * STEP;
        double merit = f1(cut) - CAUTION * distance * distance / Math.sqrt((double) actual);
        if (merit > highest) {
          best = cut;
          highest = merit;
        }
      }
      return best;
    }

    private double f1(int cut) {
      double predicted = 0;
      double matched = 0;
      for (int bin = 0; bin < BINS; bin++) {
        predicted += all[bin] * ABOVE[bin - cut + BINS];
        matched += right[bin] * ABOVE[bin - cut + BINS];
      }
      return 2 * matched / (actual + predicted);
    }
  }
}
