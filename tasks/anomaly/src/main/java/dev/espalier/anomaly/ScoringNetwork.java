package dev.espalier.anomaly;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Incremental;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import dev.espalier.toolkit.scoring.TallyScorer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/** What every detector's network has: an encoder, and the excess above which a row is flagged. */
abstract class ScoringNetwork
    implements Network<Example>, Embeddable<Example>, Incremental<double[]> {
  /**
   * What a detector makes of a window.
   *
   * @param score positive for a flag
   * @param slack by how much the window breaks its constraint, or misses its forecast
   * @param column the cause of a flag
   */
  record Detection(double score, double slack, String column) {}

  static final String HELD_OUT = "Held-out data";

  /** Steps to encode at once when all the training data is gone through. */
  private static final int STEPS_AT_ONCE = 4096;

  /** Keeps rounding from flagging windows that equal the one at the threshold. */
  private static final double LEEWAY = 1e-6;

  final WindowEncoder encoder;
  final WindowShape windows;
  final Tensor threshold;
  final double flagShare;

  ScoringNetwork(
      Parameters parameters, WindowEncoder encoder, AnomalyOptions options, WindowShape windows) {
    this.encoder = encoder;
    this.windows = windows;
    flagShare = options.flagShare();
    threshold = parameters.frozen().create("threshold", 1, 1, Initializer.constant(0));
  }

  /** What the encoder reads of an example. */
  abstract List<double[]> input(Example example);

  abstract List<Detection> detect(List<Example> batch);

  abstract DetectionTally tally(String title);

  @Override
  public List<Vectors> vectors(List<Example> batch) {
    return encoder.vectors(scope(), inputs(batch));
  }

  @Override
  public Class<double[]> element() {
    return double[].class;
  }

  @Override
  public Function<double[], Prediction> start() {
    return windows.sliding().andThen(window -> predict(List.of(window)).get(0));
  }

  @Override
  public Scorer<Example> scorer() {
    return TallyScorer.of(this::detect, tally(HELD_OUT));
  }

  @Override
  public List<Exhibit> overview(List<Example> training) {
    Scorer<Example> scorer = TallyScorer.of(this::detect, tally("Training data"));
    inParts(training, scorer::add);
    return scorer.exhibits();
  }

  Scope scope() {
    return threshold.scope();
  }

  List<List<double[]>> inputs(List<Example> examples) {
    return examples.stream().map(this::input).toList();
  }

  /** The threshold that flags a share of these. */
  static double quantile(double[] excess, double share) {
    Arrays.sort(excess);
    double highestPassed = excess[Math.max(0, excess.length - 1 - (int) (share * excess.length))];
    return highestPassed + LEEWAY * Math.max(1, Math.abs(highestPassed));
  }

  /** Gives each part a scope of its own, so that tensors take no more memory with more data. */
  void inParts(List<Example> examples, Consumer<List<Example>> work) {
    int longest = examples.stream().mapToInt(windows::rows).max().orElse(1);
    int size = Math.max(1, STEPS_AT_ONCE / longest);
    for (int from = 0; from < examples.size(); from += size) {
      List<Example> part = examples.subList(from, Math.min(examples.size(), from + size));
      scope()
          .apart(
              scope -> {
                work.accept(part);
                return part;
              });
    }
  }

  /** The place of the largest value. */
  static int largest(double[] values) {
    int largest = 0;
    for (int i = 1; i < values.length; i++) {
      largest = values[i] > values[largest] ? i : largest;
    }
    return largest;
  }
}
