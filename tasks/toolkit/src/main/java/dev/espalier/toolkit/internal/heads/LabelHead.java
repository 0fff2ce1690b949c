package dev.espalier.toolkit.internal.heads;

import static dev.espalier.api.Tensors.crossEntropy;
import static dev.espalier.api.Tensors.softmax;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Counts;
import dev.espalier.api.task.Distillation.Lesson;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.LabelTally;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.scoring.Tally;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Chooses one of the labels that training saw. */
public final class LabelHead implements Head {

  static final String LABELS = "labels";
  static final String PROBABILITY = "probability";

  private static final Logger log = LoggerFactory.getLogger(LabelHead.class);

  /** Among so many examples, labels ought to recur. */
  private static final int MANY = 10;

  private final Vocabulary labels;
  private final Map<String, String> labelsByKey = new HashMap<>();
  private final Optional<double[]> weights;
  private final UnaryOperator<Tensor> output;

  public LabelHead(Parameters parameters, int width, Preparation preparation) {
    this(Linear.of(parameters.child("output"), width, labels(preparation))::apply, preparation);
  }

  /** With the layer that turns each vector into a score for each label. */
  public LabelHead(UnaryOperator<Tensor> output, Preparation preparation) {
    this.output = output;
    labels = Vocabulary.of(preparation.table(LABELS));
    labels.symbols().forEach(label -> labelsByKey.putIfAbsent(LabelSpelling.key(label), label));
    weights = ClassWeights.of(preparation, labels);
  }

  public static int labels(Preparation preparation) {
    return preparation.table(LABELS).size();
  }

  /**
   * Takes the first spelling of each label, and leaves placeholders out.
   *
   * @param answers how often each occurs
   * @param kept labels that only look like placeholders, with commas between
   */
  public static Map<String, List<String>> prepare(Map<String, Long> answers, String kept) {
    Map<String, String> spellings = new LinkedHashMap<>();
    Placeholders.without(answers, Placeholders.surelyReal(kept))
        .forEach(label -> spellings.putIfAbsent(LabelSpelling.key(label), label));
    List<String> labels = List.copyOf(spellings.values());
    if (labels.size() < 2) {
      throw new BadInputException(
              "the training data has only the labels "
                  + labels
                  + "; give examples of at least two, or set label-column to another column")
          .as(BadInputException.Kind.DATA);
    }
    long examples = answers.values().stream().mapToLong(Long::longValue).sum();
    if (examples >= MANY && labels.size() > 0.9 * examples) {
      log.warn(
          "the {} training examples have {} different labels, such as '{}'; are they ids or texts?",
          examples,
          labels.size(),
          labels.get(0));
    }
    LabelTally.warnOfLookalikes(labels);
    return Map.of(LABELS, labels);
  }

  /** An earlier model's labels as answers, so that new data may have just one of its own. */
  public static Counts count(Preparation earlier) {
    return Counts.of(ANSWERS, earlier.tables().getOrDefault(LABELS, List.of()).stream());
  }

  /** Puts an earlier model's labels first, spelled as they were. */
  public static Preparation extend(Preparation earlier, Preparation fresh) {
    List<String> old = earlier.tables().getOrDefault(LABELS, List.of());
    Set<String> keys = old.stream().map(LabelSpelling::key).collect(Collectors.toSet());
    Stream<String> added =
        fresh.table(LABELS).stream().filter(label -> !keys.contains(LabelSpelling.key(label)));
    Map<String, List<String>> tables = new HashMap<>(fresh.tables());
    tables.put(LABELS, Stream.concat(old.stream(), added).toList());
    return new Preparation(tables);
  }

  /** A label as training spelled it, if it saw it. */
  private String known(String label) {
    return labels.contains(label)
        ? label
        : labelsByKey.getOrDefault(LabelSpelling.key(label), label);
  }

  @Override
  public boolean isAnswered(Labelled example) {
    return labels.contains(known(example.label())) || !Placeholders.mayBeOne(example.label());
  }

  @Override
  public Tensor loss(Tensor vectors, List<String> answers) {
    int[] ids = labels.ids(answers.stream().map(this::known).toList());
    Tensor losses = crossEntropy(output.apply(vectors), ids);
    return (weights.isEmpty() ? losses : weighted(losses, row -> weight(ids[row]))).mean();
  }

  @Override
  public Tensor lossOn(Tensor vectors, List<? extends Labelled> examples) {
    List<Lesson> lessons = SoftTargets.lessons(examples);
    if (lessons.isEmpty()) {
      return Head.super.lossOn(vectors, examples);
    }
    List<String> answers = examples.stream().map(example -> known(example.label())).toList();
    int[] ids =
        answers.stream().mapToInt(label -> labels.contains(label) ? labels.id(label) : 0).toArray();
    Tensor scores = output.apply(vectors);
    Tensor own =
        weighted(
            crossEntropy(scores, ids),
            row ->
                labels.contains(answers.get(row))
                    ? (1 - lessons.get(row).weight()) * weight(ids[row])
                    : 0);
    return own.plus(new SoftTargets(lessons, labels, weights).choiceLoss(scores)).mean();
  }

  private double weight(int label) {
    return weights.map(all -> all[label]).orElse(1.0);
  }

  /** Multiplies each row of a column. */
  static Tensor weighted(Tensor losses, IntToDoubleFunction weight) {
    double[] factors = IntStream.range(0, losses.rows()).mapToDouble(weight).toArray();
    return losses.times(losses.scope().constant(factors.length, 1, factors));
  }

  @Override
  public Targets targets(List<? extends Labelled> examples) {
    Targets targets = new Targets(examples.size(), labels.size(), weights);
    List<Lesson> lessons = SoftTargets.lessons(examples);
    for (int row = 0; row < examples.size(); row++) {
      String label = known(examples.get(row).label());
      if (labels.contains(label)) {
        double[] certain = new double[labels.size()];
        certain[labels.id(label)] = 1;
        targets.addChoice(
            row, certain, lessons.isEmpty() ? 1 : 1 - lessons.get(row).weight(), id -> true);
      }
    }
    if (!lessons.isEmpty()) {
      new SoftTargets(lessons, labels, weights).addChoicesTo(targets);
    }
    return targets;
  }

  @Override
  public List<Prediction> predict(Tensor vectors) {
    Tensor scores = output.apply(vectors);
    int[] best = scores.argmax();
    double[] probabilities = softmax(scores).values();
    return IntStream.range(0, best.length)
        .mapToObj(
            i ->
                prediction(
                    best[i],
                    Arrays.copyOfRange(probabilities, i * labels.size(), (i + 1) * labels.size())))
        .toList();
  }

  private Prediction prediction(int best, double[] probabilities) {
    String label = labels.symbol(best);
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("label", label);
    fields.put(PROBABILITY, probabilities[best]);
    fields.put("probabilities", new LabelProbabilities(labels, probabilities));
    return new Prediction(label, fields);
  }

  @Override
  public Tally<Labelled, Prediction> tally() {
    return new AnsweredTally(this, new ClassificationTally(labels, this::known));
  }
}
