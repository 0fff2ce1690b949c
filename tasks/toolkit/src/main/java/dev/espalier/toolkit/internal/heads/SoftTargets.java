package dev.espalier.toolkit.internal.heads;

import static dev.espalier.api.Tensors.logSoftmax;
import static dev.espalier.api.Tensors.softplus;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Distillation.Lesson;
import dev.espalier.api.task.Preparation;
import dev.espalier.layers.Vocabulary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A batch's lessons, as a loss on the student's scores (Hinton, Vinyals and Dean 2015). Labels are
 * matched by name, and one that only the teacher or only the student has plays no part.
 */
public final class SoftTargets {
  private static final Logger log = LoggerFactory.getLogger(SoftTargets.class);
  private static final int SHOWN = 10;

  /** Added to a score, it leaves that label no probability. */
  private static final double EXCLUDED = -1e4;

  /** A teacher's 32-bit probability that is nearer than this to 1 has lost its logit. */
  private static final double NEAREST = 1e-7;

  private final List<Lesson> lessons;
  private final double temperature;

  /** For each of the student's labels, its place among the teacher's, or -1. */
  private final int[] places;

  private final Optional<double[]> weights;

  /** The lessons are from one teacher, at one temperature. */
  SoftTargets(List<Lesson> lessons, Vocabulary labels, Optional<double[]> classWeights) {
    this.lessons = lessons;
    temperature = lessons.get(0).temperature();
    places = places(labels.symbols(), lessons.get(0).labels());
    // At a temperature, the root of a weight shifts the odds as the weight itself does without.
    weights =
        classWeights.map(
            all -> Arrays.stream(all).map(each -> Math.pow(each, 1 / temperature)).toArray());
  }

  /** The lesson of each example. Either all of a batch have one, or none. */
  static List<Lesson> lessons(List<? extends Labelled> examples) {
    return examples.stream().flatMap(example -> example.lesson().stream()).toList();
  }

  /**
   * Refuses a teacher that shares too few labels with the student, and warns if any differ.
   *
   * @param least how many must be shared for there to be anything to learn
   */
  public static void check(List<String> teacher, Preparation preparation, int least) {
    List<String> student = preparation.table(LabelHead.LABELS);
    List<String> untaught = missing(student, teacher);
    if (student.size() - untaught.size() < least) {
      throw new BadInputException(
              "the teacher's labels are "
                  + some(teacher)
                  + ", but the training data's are "
                  + some(student)
                  + "; labels are matched by name, so spell them alike, or name another teacher")
          .as(BadInputException.Kind.DATA);
    }
    if (!untaught.isEmpty()) {
      log.warn(
          "the teacher lacks the labels {}, so only their own examples teach them", some(untaught));
    }
    List<String> unlearned = missing(teacher, student);
    if (!unlearned.isEmpty()) {
      log.warn(
          "no training example has the teacher's labels {}, so the student will lack them",
          some(unlearned));
    }
  }

  /** [examples, 1]: the weighted cross-entropy of the two models' softened choices. */
  Tensor choiceLoss(Tensor scores) {
    Targets targets = new Targets(lessons.size(), places.length, weights);
    addChoicesTo(targets);
    double[] shared =
        Arrays.stream(places).mapToDouble(place -> place < 0 ? EXCLUDED : 0).toArray();
    Tensor logits =
        scores.times(1 / temperature).plus(scores.scope().constant(1, shared.length, shared));
    return rescaled(logSoftmax(logits).times(targets.yes(scores.scope())).negate());
  }

  /** [examples, 1]: the same, summed over a yes or no for each label. */
  Tensor setLoss(Tensor scores) {
    Targets targets = new Targets(lessons.size(), places.length, weights);
    addSetsTo(targets);
    Tensor logits = scores.times(1 / temperature);
    Tensor tooLow = softplus(logits.negate()).times(targets.yes(scores.scope()));
    return rescaled(tooLow.plus(softplus(logits).times(targets.no(scores.scope()))));
  }

  void addChoicesTo(Targets targets) {
    for (int row = 0; row < lessons.size(); row++) {
      double[] odds = each(row, p -> Math.pow(Math.max(p, Float.MIN_VALUE), 1 / temperature));
      double sum = Arrays.stream(odds).sum();
      double[] softened = Arrays.stream(odds).map(each -> each / sum).toArray();
      targets.addChoice(row, softened, lessons.get(row).weight(), id -> places[id] >= 0);
    }
  }

  void addSetsTo(Targets targets) {
    for (int row = 0; row < lessons.size(); row++) {
      targets.addSet(
          row, each(row, this::softenOdds), lessons.get(row).weight(), id -> places[id] >= 0);
    }
  }

  static String some(List<String> labels) {
    return labels.size() <= SHOWN
        ? labels.toString()
        : labels.subList(0, SHOWN) + " and " + (labels.size() - SHOWN) + " more";
  }

  /** The square of the temperature keeps the gradient as large as that of the true answers. */
  private Tensor rescaled(Tensor losses) {
    return losses.rowSums().times(temperature * temperature);
  }

  private double softenOdds(double probability) {
    double against = Math.max(1 - probability, NEAREST) / probability;
    return 1 / (1 + Math.pow(against, 1 / temperature));
  }

  /** A function of the teacher's probability for each of the student's labels, or 0 without one. */
  private double[] each(int row, DoubleUnaryOperator function) {
    List<Double> probabilities = lessons.get(row).probabilities();
    return Arrays.stream(places)
        .mapToDouble(place -> place < 0 ? 0 : function.applyAsDouble(probabilities.get(place)))
        .toArray();
  }

  /** A label that differs only by case serves where there is no better. */
  private static int[] places(List<String> labels, List<String> among) {
    Map<String, Integer> places = new HashMap<>();
    Map<String, Integer> caseless = new HashMap<>();
    for (int place = 0; place < among.size(); place++) {
      String key = LabelSpelling.key(among.get(place));
      places.putIfAbsent(key, place);
      caseless.putIfAbsent(key.toLowerCase(Locale.ROOT), place);
    }
    return labels.stream()
        .map(LabelSpelling::key)
        .mapToInt(
            key ->
                places.getOrDefault(key, caseless.getOrDefault(key.toLowerCase(Locale.ROOT), -1)))
        .toArray();
  }

  private static List<String> missing(List<String> labels, List<String> among) {
    int[] places = places(labels, among);
    return IntStream.range(0, places.length)
        .filter(id -> places[id] < 0)
        .mapToObj(labels::get)
        .toList();
  }
}
