package org.example.plugin;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.toolkit.scoring.Tally;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The mean squared error. Its metric says that lower is better, so training keeps the lowest. */
final class SquaredErrors implements Tally<Double, Double> {
  private final DoubleSummaryStatistics errors = new DoubleSummaryStatistics();

  @Override
  public void add(Double gold, Double answer) {
    errors.accept(Math.pow(answer - gold, 2));
  }

  @Override
  public Scores scores() {
    return new Scores(
        errors.getCount(), List.of(new Scores.Metric("mse", errors.getAverage(), false)));
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of();
  }
}
