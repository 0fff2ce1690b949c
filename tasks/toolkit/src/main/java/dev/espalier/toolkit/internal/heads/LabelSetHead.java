package dev.espalier.toolkit.internal.heads;

import static dev.espalier.api.Tensors.binaryCrossEntropy;
import static dev.espalier.api.Tensors.sigmoid;
import static java.util.Objects.requireNonNull;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Distillation.Lesson;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.LabelTally;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.scoring.Tally;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives each example any number of the labels that training saw: those whose probability reaches
 * their threshold, or else the likeliest if training never saw an example without. An example's
 * answer is its labels, as {@link #answer} joins them.
 */
public final class LabelSetHead implements Head {
  private static final String LABELS = "labels";

  /** The table that a model has if some training text had no label. */
  private static final String NONE = "no-label";

  private final Vocabulary labels;
  private final boolean mayGiveNone;
  private final Map<String, String> labelsByKey = new HashMap<>();
  private final Optional<double[]> weights;
  private final UnaryOperator<Tensor> output;
  private final Tensor thresholds;

  /** With the layer that turns each vector into a score for each label. */
  public LabelSetHead(
      Parameters parameters, UnaryOperator<Tensor> output, Preparation preparation) {
    this.output = output;
    labels = Vocabulary.of(preparation.table(LABELS));
    mayGiveNone = preparation.tables().containsKey(NONE);
    labels.symbols().forEach(label -> labelsByKey.putIfAbsent(key(label), label));
    weights = ClassWeights.of(preparation, labels);
    thresholds =
        parameters.frozen().create("thresholds", 1, labels.size(), Initializer.constant(0.5));
  }

  /** One string for some labels, none of which may have a line break. */
  public static String answer(Collection<String> labels) {
    return labels.stream().distinct().sorted().collect(Collectors.joining("\n"));
  }

  /**
   * Lists the labels, each in its first spelling.
   *
   * @param answers how often each occurs
   */
  public static Map<String, List<String>> prepare(Map<String, Long> answers) {
    Map<String, String> spellings = new LinkedHashMap<>();
    answers.keySet().stream()
        .flatMap(String::lines)
        .sorted(LabelMatches.ORDER)
        .forEach(label -> spellings.putIfAbsent(LabelSpelling.key(label), label));
    if (spellings.isEmpty()) {
      throw new BadInputException(
              "no training text has a label; label some, or set label-column to another column")
          .as(BadInputException.Kind.DATA);
    }
    LabelTally.warnOfLookalikes(spellings.values());
    List<String> labels = List.copyOf(spellings.values());
    return answers.containsKey("")
        ? Map.of(LABELS, labels, NONE, List.of())
        : Map.of(LABELS, labels);
  }

  /** Puts an earlier model's labels first. If it could give no label, it still can. */
  public static Preparation extend(Preparation earlier, Preparation fresh) {
    return LabelHead.extend(earlier, fresh).keeping(earlier, NONE);
  }

  /** Having no label is an answer too. */
  @Override
  public boolean isAnswered(Labelled example) {
    return true;
  }

  @Override
  public Tensor loss(Tensor vectors, List<String> answers) {
    return losses(output.apply(vectors), answers).mean();
  }

  @Override
  public Tensor lossOn(Tensor vectors, List<? extends Labelled> examples) {
    List<Lesson> lessons = SoftTargets.lessons(examples);
    if (lessons.isEmpty()) {
      return Head.super.lossOn(vectors, examples);
    }
    Tensor scores = output.apply(vectors);
    Tensor own = losses(scores, examples.stream().map(Labelled::label).toList());
    return LabelHead.weighted(own, row -> 1 - lessons.get(row).weight())
        .plus(new SoftTargets(lessons, labels, weights).setLoss(scores))
        .mean();
  }

  @Override
  public Targets targets(List<? extends Labelled> examples) {
    Targets targets = new Targets(examples.size(), labels.size(), weights);
    List<Lesson> lessons = SoftTargets.lessons(examples);
    for (int row = 0; row < examples.size(); row++) {
      double share = lessons.isEmpty() ? 1 : 1 - lessons.get(row).weight();
      targets.addSet(row, indicators(examples.get(row).label()), share, label -> true);
    }
    if (!lessons.isEmpty()) {
      new SoftTargets(lessons, labels, weights).addSetsTo(targets);
    }
    return targets;
  }

  /** [examples, 1]. A label's weight is on the examples that have it. */
  private Tensor losses(Tensor scores, List<String> answers) {
    double[] all = answers.stream().map(this::indicators).flatMapToDouble(Arrays::stream).toArray();
    Tensor wanted = scores.scope().constant(answers.size(), labels.size(), all);
    Tensor losses = binaryCrossEntropy(scores, wanted);
    return weights
        .map(each -> scores.scope().constant(1, each.length, each))
        .map(row -> losses.times(wanted.times(row.plus(-1)).plus(1)))
        .orElse(losses)
        .rowSums();
  }

  /** 1 for each label of an answer, and 0 for the others. */
  private double[] indicators(String answer) {
    double[] row = new double[labels.size()];
    truth(answer).stream().filter(labels::contains).forEach(label -> row[labels.id(label)] = 1);
    return row;
  }

  @Override
  public List<Prediction> predict(Tensor vectors) {
    double[] probabilities = sigmoid(output.apply(vectors)).values();
    double[] least = thresholds.values();
    int each = labels.size();
    return IntStream.range(0, vectors.rows())
        .mapToObj(
            i -> prediction(Arrays.copyOfRange(probabilities, i * each, (i + 1) * each), least))
        .toList();
  }

  private Prediction prediction(double[] probabilities, double[] least) {
    List<String> chosen =
        IntStream.range(0, probabilities.length)
            .filter(id -> probabilities[id] >= least[id])
            .mapToObj(labels::symbol)
            .toList();
    if (chosen.isEmpty() && !mayGiveNone) {
      chosen = List.of(labels.symbol(likeliest(probabilities)));
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put(LABELS, chosen);
    fields.put("probabilities", new LabelProbabilities(labels, probabilities));
    return new Prediction(String.join(",", chosen), fields);
  }

  private static int likeliest(double[] probabilities) {
    return IntStream.range(0, probabilities.length)
        .reduce((best, id) -> probabilities[id] > probabilities[best] ? id : best)
        .orElseThrow();
  }

  /** The labels in one of {@link #predict}'s answers. */
  static Set<String> chosen(Prediction prediction) {
    return ((List<?>) requireNonNull(prediction.fields().get(LABELS)))
        .stream().map(Object::toString).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  @Override
  public Tally<Labelled, Prediction> tally() {
    return new LabelSetTally(labels, this::truth, thresholds);
  }

  /** An answer's labels, as training spelled those that it saw. */
  private Set<String> truth(String answer) {
    return answer.lines().flatMap(this::known).collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** A file may be too short to show that spaces separate its labels, but the known labels do. */
  private Stream<String> known(String label) {
    if (labels.contains(label)) {
      return Stream.of(label);
    }
    List<String> words = List.of(label.split(" +", -1));
    return words.stream().allMatch(labels::contains)
        ? words.stream()
        : Stream.of(labelsByKey.getOrDefault(key(label), label));
  }

  /** A label may come from a header, whose case means nothing. */
  private static String key(String label) {
    return LabelSpelling.key(label).toLowerCase(Locale.ROOT);
  }
}
