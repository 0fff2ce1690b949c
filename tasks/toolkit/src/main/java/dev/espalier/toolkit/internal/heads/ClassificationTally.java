package dev.espalier.toolkit.internal.heads;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.LabelTally;
import dev.espalier.formats.WorstErrors;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.scoring.Tally;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Accuracy, F1 and the most confident errors of a {@link LabelHead}. */
final class ClassificationTally implements Tally<Labelled, Prediction> {
  private final LabelTally labels;
  private final LabelMatches matches = new LabelMatches();
  private final WorstErrors worst =
      new WorstErrors("The most confident errors", "Input", "True", "Predicted", "Probability");

  private final UnaryOperator<String> spelling;

  /** The spelling turns a true label into the known one that it stands for, if any. */
  ClassificationTally(Vocabulary known, UnaryOperator<String> spelling) {
    this.spelling = spelling;
    labels = new LabelTally(known);
  }

  @Override
  public void add(Labelled example, Prediction prediction) {
    String truth = spelling.apply(example.label());
    labels.add(truth, prediction.text());
    matches.add(Set.of(truth), Set.of(prediction.text()));
    double probability = (Double) requireNonNull(prediction.fields().get(LabelHead.PROBABILITY));
    worst.add(
        truth.equals(prediction.text()) ? 0 : probability,
        () ->
            List.of(
                example.shown(),
                truth,
                prediction.text(),
                String.format(Locale.ROOT, "%.3f", probability)));
  }

  @Override
  public Scores scores() {
    labels.warnOfUnseen();
    return labels.scores();
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(labels.confusion("Confusion matrix"), worst.listing(), matches.exhibit());
  }
}
