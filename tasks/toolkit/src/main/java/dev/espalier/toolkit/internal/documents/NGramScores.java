package dev.espalier.toolkit.internal.documents;

import static dev.espalier.api.Tensors.relu;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.FeatureModel;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.toolkit.internal.heads.Targets;
import dev.espalier.toolkit.internal.ngrams.TfIdf;
import java.util.List;
import java.util.Locale;

/** Scores each label against the rest by a text's n-grams, as a support vector machine does. */
record NGramScores(
    Parameters parameters, TfIdf weighting, FeatureModel.Scoring model, boolean lowercase) {
  /** An example of a smaller batch counts as in one of this size, or its step would overshoot. */
  private static final int FULL_BATCH = 32;

  static List<String> spelled(List<String> words, boolean lowercase) {
    return lowercase ? words.stream().map(word -> word.toLowerCase(Locale.ROOT)).toList() : words;
  }

  /** Margins lie near 1 and −1, but a logit must outweigh those of all the other labels. */
  Tensor scores(List<List<String>> texts) {
    Tensor margins = margins(texts);
    return margins.times(1 + StrictMath.log(Math.max(2, margins.columns())));
  }

  /** The squared hinge, on each side of a label as far as the target lies on it. */
  Tensor loss(List<List<String>> texts, Targets wanted) {
    Tensor margins = margins(texts);
    Tensor tooLow = square(relu(margins.negate().plus(1))).times(wanted.yes(margins.scope()));
    Tensor tooHigh = square(relu(margins.plus(1))).times(wanted.no(margins.scope()));
    return tooLow.plus(tooHigh).sum().times(0.5 / Math.max(FULL_BATCH, texts.size()));
  }

  private Tensor margins(List<List<String>> texts) {
    TfIdf.Entries entries =
        weighting.of(texts.stream().map(words -> spelled(words, lowercase)).toList());
    double[] values = entries.values();
    return model.apply(entries.links(), parameters.scope().constant(values.length, 1, values));
  }
}
