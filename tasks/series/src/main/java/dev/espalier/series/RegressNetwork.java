package dev.espalier.series;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Incremental;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.series.Reading;
import dev.espalier.formats.series.RecentReadings;
import dev.espalier.toolkit.scoring.TallyScorer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Regression in batches, with the scaling that training fitted. */
final class RegressNetwork implements Network<Example>, Embeddable<Example>, Incremental<double[]> {

  private final Regressor regressor;
  private final Standardizer standardizer;
  private final List<String> features;

  private final TargetHistory training;

  RegressNetwork(
      Regressor regressor,
      Standardizer standardizer,
      List<String> features,
      TargetHistory training) {
    this.features = features;
    this.regressor = regressor;
    this.standardizer = standardizer;
    this.training = training;
  }

  @Override
  public List<Batch> batches(List<Example> examples, Batching batching) {
    return batching.shuffled(examples, example -> example.steps().size(), this::loss);
  }

  private Tensor loss(List<Example> batch) {
    double[] wanted = batch.stream().mapToDouble(standardizer::wanted).toArray();
    return regressor.fit(batch, standardizer.inputs(), wanted).squaredErrors().mean();
  }

  @Override
  public List<Prediction> predict(List<Example> batch) {
    double[] values = values(batch);
    return IntStream.range(0, values.length)
        .mapToObj(i -> standardizer.prediction(batch.get(i), values[i]))
        .toList();
  }

  @Override
  public List<Vectors> vectors(List<Example> batch) {
    return regressor.vectors(batch, standardizer.inputs());
  }

  private double[] values(List<Example> batch) {
    double[] outputs = regressor.outputs(batch, standardizer.inputs());
    Arrays.setAll(outputs, i -> standardizer.restore(batch.get(i), outputs[i]));
    return outputs;
  }

  @Override
  public Class<double[]> element() {
    return double[].class;
  }

  /**
   * A model that learned from windows reads the latest afresh. One of whole sequences carries on.
   */
  @Override
  public Function<double[], Prediction> start() {
    int window = standardizer.framing().window();
    boolean whole = window == Framing.WHOLE;
    RecentReadings recent = new RecentReadings(features, whole ? 1 : window);
    ToDoubleFunction<Example> output =
        whole
            ? regressor.running(standardizer.inputs())
            : example -> regressor.outputs(List.of(example), standardizer.inputs())[0];
    return values -> {
      Reading row = recent.add(values);
      Example example = new Example(recent.steps(), row, TargetHistory.NONE);
      return standardizer.prediction(
          example, standardizer.restore(example, output.applyAsDouble(example)));
    };
  }

  @Override
  public Scorer<Example> scorer() {
    return TallyScorer.of(
        batch -> Arrays.stream(values(batch)).boxed().toList(),
        new RegressionTally(standardizer, training));
  }
}
