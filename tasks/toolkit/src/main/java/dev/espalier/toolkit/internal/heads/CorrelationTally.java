package dev.espalier.toolkit.internal.heads;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.WorstErrors;
import dev.espalier.toolkit.scoring.Tally;
import java.util.List;

/** Pearson's r and the mean squared error, from running moments. */
final class CorrelationTally implements Tally<Labelled, Prediction> {
  private final WorstErrors worst =
      new WorstErrors("The largest errors", "Input", "True", "Predicted");
  private long count;
  private double meanRight;
  private double meanGiven;
  private double spreadRight;
  private double spreadGiven;
  private double shared;
  private double squaredError;

  @Override
  public void add(Labelled example, Prediction prediction) {
    double right = Double.parseDouble(example.label());
    double given = (Double) requireNonNull(prediction.fields().get(ScoreHead.SCORE));
    double rightStep = right - meanRight;
    double givenStep = given - meanGiven;
    count++;
    meanRight += rightStep / (double) count;
    meanGiven += givenStep / (double) count;
    spreadRight += rightStep * (right - meanRight);
    spreadGiven += givenStep * (given - meanGiven);
    shared += rightStep * (given - meanGiven);
    squaredError += (right - given) * (right - given);
    worst.add(
        Math.abs(right - given),
        () -> List.of(example.shown(), example.label(), prediction.text()));
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(worst.listing());
  }

  @Override
  public Scores scores() {
    double spread = Math.sqrt(spreadRight * spreadGiven);
    return new Scores(
        count,
        List.of(
            new Scores.Metric("pearson", spread == 0 ? 0 : shared / spread, true),
            new Scores.Metric("mse", squaredError / (double) count, false)));
  }
}
