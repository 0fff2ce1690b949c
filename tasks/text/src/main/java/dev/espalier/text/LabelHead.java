package dev.espalier.text;

import static dev.espalier.api.Tensors.crossEntropy;
import static dev.espalier.api.Tensors.softmax;
import static java.util.Objects.requireNonNull;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.LabelTally;
import dev.espalier.formats.WorstErrors;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Vocabulary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses one of the labels that training saw. */
final class LabelHead implements Head {

  private static final String LABELS = "labels";
  private static final String PROBABILITY = "probability";

  private final Vocabulary labels;
  private final Linear output;

  LabelHead(Parameters parameters, int width, Preparation preparation) {
    labels = Vocabulary.of(preparation.table(LABELS));
    output = Linear.of(parameters.child("output"), width, labels.size());
  }

  static Map<String, List<String>> prepare(Set<String> answers) {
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
  public Tally tally() {
    LabelTally tally = new LabelTally(labels);
    WorstErrors worst =
        new WorstErrors("The most confident errors", "Input", "True", "Predicted", "Probability");
    return new Tally() {
      @Override
      public void add(Example example, Prediction prediction) {
        tally.add(example.label(), prediction.text());
        double probability = (Double) requireNonNull(prediction.fields().get(PROBABILITY));
        worst.add(
            example.label().equals(prediction.text()) ? 0 : probability,
            () ->
                List.of(
                    example.shown(),
                    example.label(),
                    prediction.text(),
                    String.format(Locale.ROOT, "%.3f", probability)));
      }

      @Override
      public Scores scores() {
        tally.warnOfUnseen();
        return tally.scores();
      }

      @Override
      public List<Exhibit> exhibits() {
        return List.of(tally.confusion("Confusion matrix"), worst.listing());
      }
    };
  }
}
