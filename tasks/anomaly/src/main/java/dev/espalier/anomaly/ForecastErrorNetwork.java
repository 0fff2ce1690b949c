package dev.espalier.anomaly;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * An encoder and {@link ForecastError}. Each of a window's last rows is forecast from equally many
 * before it. What the encoder reads and what it forecasts are both held within the range of the
 * training data, so that the forecast cannot follow a fault and stop the alarm.
 */
final class ForecastErrorNetwork extends ScoringNetwork {
  /** Keeps the wildest error within what can be squared and summed. */
  private static final double LARGEST_ERROR = 1e9;

  /** The share of the training rows that may be anomalies. */
  private static final double TAIL = 0.02;

  private static final int MOST_HELD_OUT = 20_000;

  private final ForecastError detector;
  private final Signals signals;
  private final int span;

  ForecastErrorNetwork(
      Parameters parameters,
      WindowEncoder encoder,
      ForecastError detector,
      Signals signals,
      AnomalyOptions options,
      WindowShape windows) {
    super(parameters, encoder, options, windows);
    this.detector = detector;
    this.signals = signals;
    span = detector.span(windows.length());
  }

  @Override
  public List<Batch> batches(List<Example> examples, Batching batching) {
    return batching.shuffled(examples, example -> windows.length(), this::loss);
  }

  private Tensor loss(List<Example> batch) {
    List<List<double[]>> runs = batch.stream().map(this::lastRun).toList();
    List<List<double[]>> histories = runs.stream().map(this::history).toList();
    Tensor actual = constant(runs.stream().map(run -> signals.usual(outcome(run))).toList());
    Tensor last = lastRows(histories);
    return encoder.loss(
        scope(), histories, encoded -> detector.loss(detector.forecast(encoded, last), actual));
  }

  @Override
  public Map<Tensor, double[]> calibrate(List<Example> training, int epochs) {
    List<List<double[]>> errors = new ArrayList<>();
    inParts(training, part -> errors.addAll(errors(part)));
    double[] spreads = detector.fit(errors);
    double[] excess =
        errors.stream()
            .map(window -> detector.departures(window, spreads))
            .mapToDouble(departures -> departures[largest(departures)])
            .toArray();
    Map<Tensor, double[]> fitted = new HashMap<>(detector.withSpreads(spreads));
    fitted.put(threshold, new double[] {threshold(excess)});
    return fitted;
  }

  /**
   * The few highest scores may be those of real anomalies, which must not blind the detector. So
   * the tail of the usual ones is taken to fall off at least exponentially.
   */
  private double threshold(double[] excess) {
    double stretch = Math.max(1, Math.log(flagShare) / Math.log(TAIL));
    return Math.min(quantile(excess, flagShare), stretch * quantile(excess, TAIL));
  }

  @Override
  List<Detection> detect(List<Example> batch) {
    return detections(errors(batch));
  }

  private List<Detection> detections(List<List<double[]>> errors) {
    double[] spreads = detector.spreads();
    double limit = threshold.value();
    List<String> names = windows.features();
    List<Detection> detections = new ArrayList<>();
    for (List<double[]> window : errors) {
      double[] departures = detector.departures(window, spreads);
      int worst = largest(departures);
      double loss =
          Arrays.stream(window.get(window.size() - 1))
              .map(e -> Math.log1p(e * e))
              .average()
              .orElseThrow();
      detections.add(
          new Detection(departures[worst] - limit, loss, names.get(worst % names.size())));
    }
    return detections;
  }

  @Override
  public List<Prediction> predict(List<Example> batch) {
    List<Detection> detections = detect(batch);
    return IntStream.range(0, batch.size())
        .mapToObj(i -> AnomalyPredictions.withCause(batch.get(i).row(), detections.get(i)))
        .toList();
  }

  @Override
  List<double[]> input(Example example) {
    return history(lastRun(example));
  }

  @Override
  DetectionTally tally(String title) {
    return new DetectionTally(title, Objective.MEAN, () -> 0, windows.timeline());
  }

  /** Errors on the training rows are too small, so those on held-out rows widen the spreads. */
  @Override
  public Scorer<Example> scorer() {
    DetectionTally tally = tally(HELD_OUT);
    List<List<double[]>> usual = new ArrayList<>();
    return new Scorer<>() {
      @Override
      public void add(List<Example> batch) {
        List<List<double[]>> errors = errors(batch);
        List<Detection> detections = detections(errors);
        for (int i = 0; i < batch.size(); i++) {
          tally.add(batch.get(i), detections.get(i));
          if (batch.get(i).label() != Label.ANOMALOUS && usual.size() < MOST_HELD_OUT) {
            usual.add(errors.get(i));
          }
        }
      }

      @Override
      public Scores scores() {
        return tally.scores();
      }

      @Override
      public List<Exhibit> exhibits() {
        return tally.exhibits();
      }

      @Override
      public Map<Tensor, double[]> tuned() {
        return detector.withSpreads(detector.widened(usual));
      }
    };
  }

  /** For each window the errors of its last rows, oldest first. */
  private List<List<double[]>> errors(List<Example> batch) {
    List<List<List<double[]>>> runs = batch.stream().map(this::runs).toList();
    // Neighbouring windows share their rows, and so all their runs but one.
    List<List<double[]>> distinct = runs.stream().flatMap(List::stream).distinct().toList();
    List<List<double[]>> histories = distinct.stream().map(this::history).toList();
    double[][] forecasts =
        Smo.rows(detector.forecast(encoder.features(scope(), histories), lastRows(histories)));
    Map<List<double[]>, double[]> errors = new HashMap<>();
    for (int i = 0; i < forecasts.length; i++) {
      errors.put(distinct.get(i), error(outcome(distinct.get(i)), signals.usual(forecasts[i])));
    }
    return runs.stream()
        .map(own -> own.stream().map(run -> requireNonNull(errors.get(run))).toList())
        .toList();
  }

  /** A missing value is no error. */
  private static double[] error(double[] actual, double[] forecast) {
    return IntStream.range(0, actual.length)
        .mapToDouble(i -> Double.isNaN(actual[i]) ? 0 : actual[i] - forecast[i])
        .map(error -> Math.max(-LARGEST_ERROR, Math.min(LARGEST_ERROR, error)))
        .toArray();
  }

  /** A run is a row to forecast, after the rows to forecast it from. A borrowed row ends none. */
  private List<List<double[]>> runs(Example example) {
    List<double[]> rows = windows.completed(example);
    return IntStream.range(span - Math.min(span, example.steps().size()), span)
        .mapToObj(from -> rows.subList(from, from + rows.size() - span + 1))
        .toList();
  }

  private List<double[]> lastRun(Example example) {
    List<double[]> rows = windows.completed(example);
    return rows.subList(span - 1, rows.size());
  }

  private List<double[]> history(List<double[]> run) {
    return IntStream.range(0, run.size() - 1)
        .mapToObj(i -> signals.usual(signals.at(run, i)))
        .toList();
  }

  private double[] outcome(List<double[]> run) {
    return signals.at(run, run.size() - 1);
  }

  private Tensor lastRows(List<List<double[]>> histories) {
    return constant(histories.stream().map(history -> history.get(history.size() - 1)).toList());
  }

  private Tensor constant(List<double[]> rows) {
    return scope()
        .constant(
            rows.size(),
            signals.columns().size(),
            rows.stream().flatMapToDouble(Arrays::stream).toArray());
  }
}
