package dev.espalier.toolkit.internal.documents;

import static dev.espalier.api.Tensors.relu;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.BadInputException;
import dev.espalier.api.FeatureModel;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.internal.text.Unicode;
import dev.espalier.toolkit.internal.heads.Targets;
import dev.espalier.toolkit.internal.ngrams.TfIdf;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** Scores each label against the rest by a text's n-grams, as a support vector machine does. */
record NGramScores(
    Parameters parameters, TfIdf weighting, FeatureModel.Scoring model, boolean lowercase)
    implements TextModel {
  /** An example of a smaller batch counts as in one of this size, or its step would overshoot. */
  private static final int FULL_BATCH = 32;

  static List<String> spelled(List<String> words, boolean lowercase) {
    return lowercase ? words.stream().map(word -> word.toLowerCase(Locale.ROOT)).toList() : words;
  }

  @Override
  public TextEncoder.Result encode(List<Sentence> texts) {
    return new TextEncoder.Result(logits(margins(words(texts))), List.of(), false);
  }

  /** The squared hinge, on each side of a label as far as the target lies on it. */
  @Override
  public Tensor loss(
      List<Sentence> texts, UnaryOperator<Tensor> ofRows, Supplier<Targets> targets) {
    Tensor margins = margins(words(texts));
    Targets wanted = targets.get();
    Tensor tooLow = square(relu(margins.negate().plus(1))).times(wanted.yes(margins.scope()));
    Tensor tooHigh = square(relu(margins.plus(1))).times(wanted.no(margins.scope()));
    return tooLow.plus(tooHigh).sum().times(0.5 / Math.max(FULL_BATCH, texts.size()));
  }

  @Override
  public List<Vectors> embed(List<Sentence> texts) {
    throw new BadInputException("this model has no encoder, and so no vectors; use predict");
  }

  /** A new word changes the values of all features, so the whole text is scored again. */
  @Override
  public Function<String, Tensor> running() {
    List<String> words = new ArrayList<>();
    return word -> {
      words.add(Unicode.normalize(word));
      return logits(margins(List.of(words)));
    };
  }

  private static List<List<String>> words(List<Sentence> texts) {
    return texts.stream().map(Sentence::words).toList();
  }

  private Tensor margins(List<List<String>> texts) {
    TfIdf.Entries entries =
        weighting.of(texts.stream().map(words -> spelled(words, lowercase)).toList());
    double[] values = entries.values();
    return model.apply(entries.links(), parameters.scope().constant(values.length, 1, values));
  }

  /** Margins lie near 1 and −1, but a logit must outweigh those of all the other labels. */
  private static Tensor logits(Tensor margins) {
    return margins.times(1 + StrictMath.log(Math.max(2, margins.columns())));
  }
}
