package dev.espalier.toolkit.internal.heads;

import static dev.espalier.api.Tensors.logSoftmax;
import static dev.espalier.api.Tensors.softmax;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.Line;
import dev.espalier.layers.Linear;
import dev.espalier.toolkit.scoring.Tally;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives a number, as the mean of a distribution over evenly spaced points in the range that
 * training saw (Tai, Socher and Manning 2015, section 4.2).
 */
public final class ScoreHead implements Head {
  static final String SCORE = "score";

  private static final Logger log = LoggerFactory.getLogger(ScoreHead.class);
  private static final String RANGE = "score-range";

  private static final int POINTS = 5;

  /** What hides a score, where no real one is negative. */
  private static final double HIDDEN = -1;

  private final double lowest;
  private final double spacing;
  private final Linear output;

  public ScoreHead(Parameters parameters, int width, Preparation preparation) {
    List<String> range = preparation.table(RANGE);
    lowest = Double.parseDouble(range.get(0));
    spacing = (Double.parseDouble(range.get(1)) - lowest) / (POINTS - 1);
    output = Linear.of(parameters.child("output"), width, POINTS);
  }

  /** Returns a score as {@link Double#parseDouble} reads it. */
  public static String checked(String score, Line line) {
    String plain = score.replace(',', '.');
    if (!plain.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")) {
      throw line.error(
          "the score '" + score + "' is not a number",
          "mend it, remove the pair, or set target=label for labels");
    }
    return plain;
  }

  public static Map<String, List<String>> prepare(Set<String> answers) {
    double[] all = answers.stream().mapToDouble(Double::parseDouble).toArray();
    DoubleSummaryStatistics scores = Arrays.stream(all).summaryStatistics();
    if (scores.getMin() == HIDDEN
        && scores.getMax() > 1
        && Arrays.stream(all).noneMatch(score -> score > HIDDEN && score < 0)) {
      log.warn("-1 is the only negative training score; remove those pairs if it means no answer");
    }
    if (scores.getMin() == scores.getMax()) {
      throw new BadInputException(
              "every training score is " + scores.getMin() + "; set label-column to another column")
          .as(BadInputException.Kind.DATA);
    }
    return Map.of(RANGE, List.of(String.valueOf(scores.getMin()), String.valueOf(scores.getMax())));
  }

  /** Keeps an earlier model's range, which its outputs stand for. */
  public static Preparation extend(Preparation earlier, Preparation fresh) {
    Preparation kept = fresh.keeping(earlier, RANGE);
    List<Double> old = kept.table(RANGE).stream().map(Double::valueOf).toList();
    List<Double> now = fresh.table(RANGE).stream().map(Double::valueOf).toList();
    if (now.get(0) < old.get(0) || now.get(1) > old.get(1)) {
      log.warn("the model's scores stay within {}, though the data's reach {}", old, now);
    }
    return kept;
  }

  @Override
  public boolean isAnswered(Labelled example) {
    return lowest < 0 || Double.parseDouble(example.label()) != HIDDEN;
  }

  /** The target shares its weight between the two points around the score. */
  @Override
  public Tensor loss(Tensor vectors, List<String> answers) {
    double[] targets = new double[answers.size() * POINTS];
    for (int i = 0; i < targets.length; i++) {
      double place = (Double.parseDouble(answers.get(i / POINTS)) - lowest) / spacing;
      targets[i] = Math.max(0, 1 - Math.abs(Math.max(0, Math.min(POINTS - 1, place)) - i % POINTS));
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
  public Tally<Labelled, Prediction> tally() {
    return new AnsweredTally(this, new CorrelationTally());
  }
}
