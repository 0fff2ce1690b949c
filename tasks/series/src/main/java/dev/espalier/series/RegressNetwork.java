package dev.espalier.series;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Incremental;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.WorstErrors;
import dev.espalier.formats.series.Reading;
import dev.espalier.formats.series.RecentReadings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Regression in batches, with the scaling that training fitted. */
final class RegressNetwork implements Network<Example>, Incremental<double[]> {
  private static final int PLOTTED = 500;

  private final Regressor regressor;
  private final Units units;
  private final List<String> features;

  /** Stands in for the past of a file's first target. */
  private final Past training;

  RegressNetwork(Regressor regressor, Units units, List<String> features, Past training) {
    this.features = features;
    this.regressor = regressor;
    this.units = units;
    this.training = training;
  }

  @Override
  public List<Batch> batches(List<Example> examples, Batching batching) {
    return batching.shuffled(examples, example -> example.steps().size(), this::loss);
  }

  private Tensor loss(List<Example> batch) {
    double[] wanted = batch.stream().mapToDouble(units::wanted).toArray();
    return regressor.fit(batch, units.inputs(), wanted).squaredErrors().mean();
  }

  @Override
  public List<Prediction> predict(List<Example> batch) {
    double[] values = values(batch);
    return IntStream.range(0, values.length)
        .mapToObj(i -> units.prediction(batch.get(i), values[i]))
        .toList();
  }

  private double[] values(List<Example> batch) {
    double[] outputs = regressor.outputs(batch, units.inputs());
    Arrays.setAll(outputs, i -> units.restore(batch.get(i), outputs[i]));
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
    int window = units.framing().window();
    boolean whole = window == Framing.WHOLE;
    RecentReadings recent = new RecentReadings(features, whole ? 1 : window);
    ToDoubleFunction<Example> output =
        whole
            ? regressor.running(units.inputs())
            : example -> regressor.outputs(List.of(example), units.inputs())[0];
    return values -> {
      Reading row = recent.add(values);
      Example example = new Example(recent.steps(), row, Past.NONE);
      return units.prediction(example, units.restore(example, output.applyAsDouble(example)));
    };
  }

  @Override
  public Scorer<Example> scorer() {
    return new Tally();
  }

  private final class Tally implements Scorer<Example> {
    private final WorstErrors worst =
        new WorstErrors("The largest errors", "Line", "Time or id", "True", "Predicted");
    private final List<Double> targets = new ArrayList<>();
    private final List<Double> predictions = new ArrayList<>();
    private Errors errors = Errors.NONE;

    @Override
    public void add(List<Example> batch) {
      double[] values = values(batch);
      for (int i = 0; i < values.length; i++) {
        add(batch.get(i), values[i]);
      }
    }

    private void add(Example example, double predicted) {
      Past past = example.past().count() > 0 ? example.past() : Past.NONE.then(training.mean());
      double target = example.target();
      errors =
          errors.plus(
              target, predicted, units.framing().lastValue(example, past.last()), past.mean());
      Reading row = example.row();
      worst.add(
          Math.abs(predicted - target),
          () ->
              List.of(
                  String.valueOf(row.line()),
                  row.id().isEmpty() ? row.time() : row.id(),
                  units.spell(target),
                  units.spell(predicted)));
      if (targets.size() < PLOTTED) {
        targets.add(target);
        predictions.add(predicted);
      }
    }

    @Override
    public Scores scores() {
      return new Scores(errors.count(), errors.metrics());
    }

    @Override
    public List<Exhibit> exhibits() {
      List<Double> places =
          IntStream.rangeClosed(1, targets.size()).asDoubleStream().boxed().toList();
      List<Exhibit.Curve> curves =
          List.of(
              new Exhibit.Curve("true", places, List.copyOf(targets)),
              new Exhibit.Curve("predicted", places, List.copyOf(predictions)));
      return List.of(
          new Exhibit.Plot("The first predictions", "example", "target", curves), worst.listing());
    }
  }
}
