package dev.espalier.toolkit.internal.heads;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.LabelTally;
import dev.espalier.formats.WorstErrors;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.internal.scoring.Tally;
import java.util.List;
import java.util.Locale;

/** Accuracy, F1 and the most confident errors of a {@link LabelHead}. */
final class ClassificationTally implements Tally<Labelled, Prediction> {
  private final LabelTally labels;
  private final WorstErrors worst =
      new WorstErrors("The most confident errors", "Input", "True", "Predicted", "Probability");

  ClassificationTally(Vocabulary known) {
    labels = new LabelTally(known);
  }

  @Override
  public void add(Labelled example, Prediction prediction) {
    labels.add(example.label(), prediction.text());
    double probability = (Double) requireNonNull(prediction.fields().get(LabelHead.PROBABILITY));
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
    labels.warnOfUnseen();
    return labels.scores();
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(labels.confusion("Confusion matrix"), worst.listing());
  }
}
