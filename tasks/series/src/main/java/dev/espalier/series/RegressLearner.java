package dev.espalier.series;

import dev.espalier.api.task.Learner;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.series.RecentReadings;
import dev.espalier.formats.series.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Online regression. Whatever a prediction uses, scaling included, was known before its target. */
final class RegressLearner implements Learner<Window> {
  private static final String ERRORS = "errors";
  private static final String RECENT = "recent rows";

  private final Regressor regressor;
  private final Framing framing;
  private final boolean wholeSequences;
  private final Preparation start;
  private Standardizer standardizer;
  private TargetHistory past;
  private SquaredErrors errors;
  private List<double[]> recent;

  RegressLearner(Regressor regressor, Framing framing, boolean wholeSequences, Preparation start) {
    this.regressor = regressor;
    this.framing = framing;
    this.wholeSequences = wholeSequences;
    this.start = start;
    standardizer = Standardizer.of(framing, start);
    past = TargetHistory.of(start.table(RegressTask.PAST));
    errors = SquaredErrors.of(start.tables().getOrDefault(ERRORS, SquaredErrors.NONE.table()));
    recent =
        start.tables().getOrDefault(RECENT, List.of()).stream()
            .map(
                row -> Arrays.stream(row.split(" ", -1)).mapToDouble(Double::parseDouble).toArray())
            .toList();
  }

  @Override
  public Lesson take(Window window) {
    List<double[]> rows = wholeSequences ? window.steps() : extended(window.last().values());
    Example example = new Example(framing.forLast(rows), window.last(), past);
    List<double[]> fresh = wholeSequences ? rows : rows.subList(rows.size() - 1, rows.size());
    // In a forecast the newest row holds the target, so it must wait.
    int known = framing.forecasts() ? fresh.size() - 1 : fresh.size();
    standardizer = standardizer.withInputs(fresh.subList(0, known));
    Lesson lesson =
        example.canTeach() ? learn(example) : new Lesson(Optional.empty(), () -> predict(example));
    past = past.then(example.target());
    recent = wholeSequences ? List.of() : framing.latest(rows);
    if (!framing.forecasts()) {
      return lesson;
    }
    standardizer = standardizer.withInputs(fresh.subList(known, fresh.size()));
    Example next = new Example(framing.latest(rows), window.last(), past);
    return new Lesson(lesson.loss(), () -> predict(next));
  }

  /** The rows so far and one more, whose gaps an earlier source may be able to fill. */
  private List<double[]> extended(double[] values) {

    List<double[]> rows = new ArrayList<>(recent);
    rows.add(
        RecentReadings.filled(values, recent.isEmpty() ? null : recent.get(recent.size() - 1)));
    return rows;
  }

  private Lesson learn(Example example) {
    Standardizer before = standardizer;
    // The target may widen the scale that it is learned in, though not the one it is predicted in.
    standardizer = standardizer.withAnswer(example);
    Regressor.Fit fit =
        regressor.fit(List.of(example), before.inputs(), standardizer.wanted(example));
    double predicted = before.restore(example, fit.outputs().value());
    if (past.count() > 0) {
      double last = framing.lastValue(example, past.last());
      errors = errors.plus(example.target(), predicted, last, past.mean());
    }
    return new Lesson(
        Optional.of(fit.squaredErrors()), () -> before.prediction(example, predicted));
  }

  private Prediction predict(Example example) {
    double output = regressor.outputs(List.of(example), standardizer.inputs())[0];
    return standardizer.prediction(example, standardizer.restore(example, output));
  }

  @Override
  public Scores scores() {
    List<Scores.Metric> metrics = new ArrayList<>(errors.metrics());
    metrics.add(new Scores.Metric("accumulated_error", errors.model(), false));
    return new Scores(errors.count(), metrics);
  }

  @Override
  public Preparation memory() {
    Map<String, List<String>> tables = new HashMap<>(start.tables());
    tables.putAll(standardizer.tables());
    tables.put(RegressTask.PAST, past.table());
    tables.put(ERRORS, errors.table());
    tables.put(RECENT, recent.stream().map(RegressLearner::spell).toList());
    return new Preparation(tables);
  }

  private static String spell(double[] row) {
    return Arrays.stream(row).mapToObj(Double::toString).collect(Collectors.joining(" "));
  }
}
