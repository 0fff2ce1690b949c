package dev.espalier.anomaly;

import static dev.espalier.api.Tensors.relu;

import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Prediction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An encoder and a {@link Detector}'s boundary around its vectors, trained together. */
final class BoundaryNetwork extends ScoringNetwork {
  private final Detector detector;
  private final Objective objective;

  BoundaryNetwork(
      Parameters parameters,
      WindowEncoder encoder,
      Detector detector,
      AnomalyOptions options,
      WindowShape windows) {
    super(parameters, encoder, options, windows);
    this.detector = detector;
    objective = options.objective();
  }

  @Override
  public List<Batch> batches(List<Example> examples, Batching batching) {
    List<Example> epoch = balanced(examples);
    double[] costs = objective.costs(labels(epoch));
    Map<Label, Double> weights = new EnumMap<>(Label.class);
    for (int i = 0; i < costs.length; i++) {
      weights.put(label(epoch.get(i)), costs[i] * costs.length);
    }
    return batching.shuffled(epoch, windows::rows, batch -> loss(batch, weights));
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
    Scope scope = scope();
    List<Label> labels = labels(batch);
    Tensor signs = Label.signs(scope, labels);
    Tensor costs =
        scope.constant(labels.size(), 1, labels.stream().mapToDouble(weights::get).toArray());
    return encoder
        .loss(
            scope,
            inputs(batch),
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
    Scope scope = scope();
    List<double[]> parts = new ArrayList<>();
    inParts(training, part -> parts.add(encoder.features(scope(), inputs(part)).values()));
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
      fitted.put(
          threshold, new double[] {quantile(detector.excess(features, soon).values(), flagShare)});
    }
    return fitted;
  }

  @Override
  public List<Prediction> predict(List<Example> batch) {
    double[] scores = excess(batch).minus(threshold).values();
    return IntStream.range(0, scores.length)
        .mapToObj(i -> AnomalyPredictions.of(batch.get(i).row(), scores[i]))
        .toList();
  }

  @Override
  List<double[]> input(Example example) {
    return windows.completed(example);
  }

  @Override
  DetectionTally tally(String title) {
    return new DetectionTally(
        title, objective, () -> detector.penalty().value(), windows.timeline());
  }

  @Override
  List<Detection> detect(List<Example> batch) {
    Tensor excess = excess(batch);
    Tensor signs = Label.signs(excess.scope(), labels(batch));
    double[] slacks = relu(detector.violations(excess, signs)).values();
    double[] scores = excess.minus(threshold).values();
    return IntStream.range(0, scores.length)
        .mapToObj(
            i -> new Detection(scores[i], slacks[i], scores[i] > 0 ? cause(batch.get(i)) : ""))
        .toList();
  }

  /** A boundary blames no column, so this is the one that strays furthest from its mean. */
  private String cause(Example example) {
    double[] furthest = new double[windows.features().size()];
    for (double[] row : example.steps()) {
      Arrays.setAll(
          furthest, i -> Math.max(furthest[i], Math.abs(windows.scaling().scale(i, row[i]))));
    }
    return windows.features().get(largest(furthest));
  }

  private Tensor excess(List<Example> batch) {
    return detector.excess(encoder.features(scope(), inputs(batch)));
  }

  private List<Label> labels(List<Example> examples) {
    return examples.stream().map(this::label).toList();
  }

  private Label label(Example example) {
    return objective.visible(example.label());
  }
}
