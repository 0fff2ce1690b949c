package dev.espalier.text;

import static dev.espalier.api.Tensors.logSoftmax;
import static dev.espalier.api.Tensors.softmax;
import static java.util.Objects.requireNonNull;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.Line;
import dev.espalier.formats.WorstErrors;
import dev.espalier.layers.Linear;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Gives a number, as the mean of a distribution over evenly spaced points in the range that
 * training saw (Tai, Socher and Manning 2015, section 4.2).
 */
final class ScoreHead implements Head {
  private static final String RANGE = "score-range";
  private static final String SCORE = "score";
  private static final int POINTS = 5;

  private final double lowest;
  private final double spacing;
  private final Linear output;

  ScoreHead(Parameters parameters, int width, Preparation preparation) {
    List<String> range = preparation.table(RANGE);
    lowest = Double.parseDouble(range.get(0));
    spacing = (Double.parseDouble(range.get(1)) - lowest) / (POINTS - 1);
    output = Linear.of(parameters.child("output"), width, POINTS);
  }

  /** Returns a score as {@link Double#parseDouble} reads it. */
  static String checked(String score, Line line) {
    String plain = score.replace(',', '.');
    if (!plain.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      throw line.error(
          "the score '" + score + "' is not a number", "mend it, or set target=label for labels");
    }
    return plain;
  }

  static Map<String, List<String>> prepare(Set<String> answers) {
    DoubleSummaryStatistics scores =
        answers.stream().mapToDouble(Double::parseDouble).summaryStatistics();
    if (scores.getMin() == scores.getMax()) {
      throw new BadInputException(
          "every training score is " + scores.getMin() + "; set label-column to another column");
    }
    return Map.of(RANGE, List.of(String.valueOf(scores.getMin()), String.valueOf(scores.getMax())));
  }

  /** The target shares its weight between the two points around the score. */
  @Override
  public Tensor loss(Tensor vectors, List<String> answers) {
    double[] targets = new double[answers.size() * POINTS];
    for (int i = 0; i < targets.length; i++) {
      double place = (Double.parseDouble(answers.get(i / POINTS)) - lowest) / spacing;
      targets[i] = Math.max(0, 1 - Math.abs(place - i % POINTS));
    }
    return logSoftmax(output.apply(vectors))
        .times(vectors.scope().constant(answers.size(), POINTS, targets))
        .sum()
        .times(-1.0 / answers.size());
  }

  @Override
  public List<Prediction> predict(Tensor vectors) {
    double[] points = IntStream.range(0, POINTS).mapToDouble(i -> lowest + i * spacing).toArray();
    Tensor means =
        softmax(output.apply(vectors)).times(vectors.scope().constant(1, POINTS, points)).rowSums();
    return Arrays.stream(means.values())
        .mapToObj(
            score ->
                new Prediction(String.format(Locale.ROOT, "%.5g", score), Map.of(SCORE, score)))
        .toList();
  }

  @Override
  public Tally tally() {
    return new Correlation();
  }

  /** Pearson's r and the mean squared error, from running moments. */
  static final class Correlation implements Tally {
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
    public void add(Example example, Prediction prediction) {
      double right = Double.parseDouble(example.label());
      double given = (Double) requireNonNull(prediction.fields().get(SCORE));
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
}
