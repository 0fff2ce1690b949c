package dev.espalier.toolkit.internal.documents;

import static dev.espalier.api.Tensors.relu;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.FeatureModel;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.toolkit.internal.heads.Targets;
import dev.espalier.toolkit.internal.ngrams.NaiveBayes;
import dev.espalier.toolkit.internal.ngrams.TfIdf;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Scores each label against the rest by a text's n-grams, as a support vector machine does. */
record NGramScores(
    Parameters parameters,
    TfIdf weighting,
    FeatureModel.Scoring model,
    Optional<NaiveBayes> bayes,
    boolean lowercase) {
  /** An example of a smaller batch counts as in one of this size, or its step would overshoot. */
  private static final int FULL_BATCH = 32;

  static List<String> spelled(List<String> words, boolean lowercase) {
    return lowercase ? words.stream().map(word -> word.toLowerCase(Locale.ROOT)).toList() : words;
  }

  /** The logits of the model, and then those of naive Bayes if it takes part. */
  List<Tensor> scores(List<List<String>> texts) {
    TfIdf.Entries entries = weighting.of(spelled(texts));
    Links links = entries.links();
    Tensor values = values(entries);
    Tensor margins = model.apply(links, values);
    // Margins lie near 1 and −1, but a logit must outweigh those of all the other labels.
    Tensor logits = margins.times(1 + StrictMath.log(Math.max(2, margins.columns())));
    return bayes.map(other -> List.of(logits, other.scores(links, values))).orElse(List.of(logits));
  }

  /** The squared hinge, on each side of a label as far as the target lies on it. */
  Tensor loss(List<List<String>> texts, Targets wanted) {
    TfIdf.Entries entries = weighting.of(spelled(texts));
    Tensor margins = model.apply(entries.links(), values(entries));
    Tensor tooLow = square(relu(margins.negate().plus(1))).times(wanted.yes(margins.scope()));
    Tensor tooHigh = square(relu(margins.plus(1))).times(wanted.no(margins.scope()));
    return tooLow.plus(tooHigh).sum().times(0.5 / Math.max(FULL_BATCH, texts.size()));
  }

  Map<Tensor, double[]> counted(List<List<String>> texts, Supplier<Targets> targets) {
    return bayes
        .map(
            other ->
                other.counted(
                    weighting, spelled(texts), targets.get().yes(parameters.scope()).values()))
        .orElse(Map.of());
  }

  private List<List<String>> spelled(List<List<String>> texts) {
    return texts.stream().map(words -> spelled(words, lowercase)).toList();
  }

  private Tensor values(TfIdf.Entries entries) {
    double[] values = entries.values();
    return parameters.scope().constant(values.length, 1, values);
  }
}
