package dev.espalier.toolkit.internal.heads;

import static dev.espalier.api.Tensors.crossEntropy;
import static dev.espalier.api.Tensors.softmax;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.LabelTally;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.internal.scoring.Tally;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses one of the labels that training saw. */
public final class LabelHead implements Head {

  static final String PROBABILITY = "probability";

  private static final String LABELS = "labels";

  private final Vocabulary labels;
  private final Linear output;

  public LabelHead(Parameters parameters, int width, Preparation preparation) {
    labels = Vocabulary.of(preparation.table(LABELS));
    output = Linear.of(parameters.child("output"), width, labels.size());
  }

  public static Map<String, List<String>> prepare(Set<String> answers) {
    List<String> labels = answers.stream().sorted().toList();
    if (labels.size() < 2) {
      throw new BadInputException(
          "the training data has only the labels "
              + labels
              + "; give examples of at least two, or set label-column to another column");
    }
    LabelTally.warnOfLookalikes(labels);
    return Map.of(LABELS, labels);
  }

  @Override
  public Tensor loss(Tensor vectors, List<String> answers) {
    return crossEntropy(output.apply(vectors), labels.ids(answers)).mean();
  }

  @Override
  public List<Prediction> predict(Tensor vectors) {
    Tensor scores = output.apply(vectors);
    int[] best = scores.argmax();
    double[] probabilities = softmax(scores).pick(best).values();
    return IntStream.range(0, best.length)
        .mapToObj(i -> prediction(labels.symbol(best[i]), probabilities[i]))
        .toList();
  }

  private static Prediction prediction(String label, double probability) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("label", label);
    fields.put(PROBABILITY, probability);
    return new Prediction(label, fields);
  }

  @Override
  public Tally<Labelled, Prediction> tally() {
    return new ClassificationTally(labels);
  }
}
