package dev.espalier.series;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.WorstErrors;
import dev.espalier.formats.series.Reading;
import dev.espalier.toolkit.scoring.Tally;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The squared errors of a model beside those of the baselines, and a plot of its first answers. */
final class RegressionTally implements Tally<Example, Double> {
  private static final int PLOTTED = 500;

  private final Standardizer standardizer;
  private final TargetHistory training;
  private final WorstErrors worst =
      new WorstErrors("The largest errors", "Line", "Time or id", "True", "Predicted");
  private final List<Double> targets = new ArrayList<>();
  private final List<Double> predictions = new ArrayList<>();
  private SquaredErrors errors = SquaredErrors.NONE;

  /** The training targets stand in for the past of a file's first one. */
  RegressionTally(Standardizer standardizer, TargetHistory training) {
    this.standardizer = standardizer;
    this.training = training;
  }

  @Override
  public void add(Example example, Double predicted) {
    TargetHistory past =
        example.past().count() > 0 ? example.past() : TargetHistory.NONE.then(training.mean());
    double target = example.target();
    errors =
        errors.plus(
            target, predicted, standardizer.framing().lastValue(example, past.last()), past.mean());
    Reading row = example.row();
    worst.add(
        Math.abs(predicted - target),
        () ->
            List.of(
                String.valueOf(row.line()),
                row.id().isEmpty() ? row.time() : row.id(),
                standardizer.spell(target),
                standardizer.spell(predicted)));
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
