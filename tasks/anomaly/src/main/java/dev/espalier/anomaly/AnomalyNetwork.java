package dev.espalier.anomaly;

import static dev.espalier.api.Tensors.relu;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Incremental;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import dev.espalier.toolkit.scoring.TallyScorer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An encoder and a detector, trained together, and the excess above which a window is flagged. */
final class AnomalyNetwork implements Network<Example>, Embeddable<Example>, Incremental<double[]> {
  /** Steps to encode at once when all the training data is gone through. */
  private static final int STEPS_AT_ONCE = 4096;

  /** Keeps rounding from flagging windows that equal the one at the threshold. */
  private static final double LEEWAY = 1e-6;

  private final WindowEncoder encoder;
  private final Detector detector;
  private final Objective objective;
  private final double flagShare;
  private final Supplier<Timeline> timelines;
  private final WindowShape windows;
  private final Tensor threshold;

  AnomalyNetwork(
      Parameters parameters,
      WindowEncoder encoder,
      Detector detector,
      AnomalyOptions options,
      WindowShape windows,
      Supplier<Timeline> timelines) {
    this.windows = windows;
    this.encoder = encoder;
    this.detector = detector;
    this.timelines = timelines;
    objective = options.objective();
    flagShare = options.flagShare();
    threshold = parameters.frozen().create("threshold", 1, 1, Initializer.constant(0));
  }

  @Override
  public List<Batch> batches(List<Example> examples, Batching batching) {
    List<Example> epoch = balanced(examples);
    double[] costs = objective.costs(labels(epoch));
    Map<Label, Double> weights = new EnumMap<>(Label.class);
    for (int i = 0; i < costs.length; i++) {
      weights.put(label(epoch.get(i)), costs[i] * costs.length);
    }
    return batching.shuffled(
        epoch, example -> example.steps().size(), batch -> loss(batch, weights));
  }

  /**
   * Repeats the windows of the rarer labels. That leaves the objective as it is, but spares it the
   * rare, huge gradients that clipping would cut down.
   */
  private List<Example> balanced(List<Example> examples) {
    Collection<List<Example>> groups =
        examples.stream()
            .collect(Collectors.groupingBy(this::label, TreeMap::new, Collectors.toList()))
            .values();
    int largest = groups.stream().mapToInt(List::size).max().orElse(0);
    return groups.stream()
        .flatMap(group -> Collections.nCopies(largest / group.size(), group).stream())
        .flatMap(List::stream)
        .toList();
  }

  /** An unbiased estimate of the objective. */
  private Tensor loss(List<Example> batch, Map<Label, Double> weights) {
    Scope scope = threshold.scope();
    List<Label> labels = labels(batch);
    Tensor signs = Label.signs(scope, labels);
    Tensor costs =
        scope.constant(labels.size(), 1, labels.stream().mapToDouble(weights::get).toArray());
    return encoder
        .loss(
            scope,
            batch,
            h ->
                objective.slack(detector.violations(detector.excess(h), signs)).times(costs).mean())
        .plus(detector.penalty());
  }

  @Override
  public Map<Tensor, double[]> calibrate(List<Example> training, int epochs) {
    // The gradient method starts from a solution too, which a short series would never reach.
    boolean solves = objective.method() == Objective.Method.SMO || epochs == 0;
    Map<Tensor, double[]> fitted = new HashMap<>();
    if (!solves && objective.useLabels()) {
      return fitted;
    }
    Scope scope = threshold.scope();
    List<double[]> parts = new ArrayList<>();
    inParts(training, part -> parts.add(encoder.features(threshold.scope(), part).values()));
    Tensor features =
        scope.constant(
            training.size(),
            encoder.width(),
            parts.stream().flatMapToDouble(Arrays::stream).toArray());
    if (solves) {
      fitted.putAll(detector.solve(features, labels(training)));
    }
    if (!objective.useLabels()) {
      UnaryOperator<Tensor> soon =
          now ->
              fitted.containsKey(now)
                  ? scope.constant(now.rows(), now.columns(), fitted.get(now))
                  : now;
      fitted.put(threshold, new double[] {quantile(detector.excess(features, soon).values())});
    }
    return fitted;
  }

  private double quantile(double[] excess) {
    Arrays.sort(excess);
    double highestPassed =
        excess[Math.max(0, excess.length - 1 - (int) (flagShare * excess.length))];
    return highestPassed + LEEWAY * Math.max(1, Math.abs(highestPassed));
  }

  @Override
  public List<Prediction> predict(List<Example> batch) {
    double[] scores = excess(batch).minus(threshold).values();
    return IntStream.range(0, scores.length)
        .mapToObj(i -> AnomalyPredictions.of(batch.get(i).row(), scores[i]))
        .toList();
  }

  @Override
  public List<Vectors> vectors(List<Example> batch) {
    return encoder.vectors(threshold.scope(), batch);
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
    return scorer("Held-out data");
  }

  @Override
  public List<Exhibit> overview(List<Example> training) {
    Scorer<Example> scorer = scorer("Training data");
    inParts(training, scorer::add);
    return scorer.exhibits();
  }

  private Scorer<Example> scorer(String title) {
    DoubleSupplier penalty = () -> detector.penalty().value();
    return TallyScorer.of(
        this::detect, new DetectionTally(title, objective, penalty, timelines.get()));
  }

  private List<Detection> detect(List<Example> batch) {
    Tensor excess = excess(batch);
    Tensor signs = Label.signs(excess.scope(), labels(batch));
    double[] slacks = relu(detector.violations(excess, signs)).values();
    double[] scores = excess.minus(threshold).values();
    return IntStream.range(0, scores.length)
        .mapToObj(i -> new Detection(scores[i], slacks[i]))
        .toList();
  }

  private Tensor excess(List<Example> batch) {
    return detector.excess(encoder.features(threshold.scope(), batch));
  }

  /** Gives each part a scope of its own, so that tensors take no more memory with more data. */
  private void inParts(List<Example> examples, Consumer<List<Example>> work) {
    int longest = examples.stream().mapToInt(example -> example.steps().size()).max().orElse(1);
    int size = Math.max(1, STEPS_AT_ONCE / longest);
    for (int from = 0; from < examples.size(); from += size) {
      List<Example> part = examples.subList(from, Math.min(examples.size(), from + size));
      threshold
          .scope()
          .apart(
              scope -> {
                work.accept(part);
                return part;
              });
    }
  }

  private List<Label> labels(List<Example> examples) {
    return examples.stream().map(this::label).toList();
  }

  private Label label(Example example) {
    return objective.visible(example.label());
  }
}
