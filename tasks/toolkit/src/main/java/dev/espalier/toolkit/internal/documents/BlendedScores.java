package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.internal.text.Unicode;
import dev.espalier.layers.Linear;
import dev.espalier.toolkit.internal.heads.Targets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * Blends the labels' scores by n-grams with those by an encoder, if there is one. Each has a loss
 * of its own: under one for their sum, the first to fit the data would leave the other nothing to
 * learn.
 */
final class BlendedScores implements TextModel {
  /** An encoder, and the layer from its vectors to its scores. */
  record Partner(TextEncoder encoder, Linear output) {}

  private static final int BATCH = 32;
  private static final double HALF_TRUSTED = 700;

  private final NGramScores ngrams;
  private final Optional<Partner> partner;
  private final Blend blend;

  BlendedScores(Parameters parameters, NGramScores ngrams, Optional<Partner> partner) {
    this.ngrams = ngrams;
    this.partner = partner;
    // Near what held-out data chooses on sets of thousands. An encoder is too sure of itself, and
    // from a few hundred texts it learns little that is so.
    double trust = Math.max(0.02, 1 / (1 + Math.pow(HALF_TRUSTED / ngrams.weighting().texts(), 2)));
    double[] first =
        partner.isEmpty()
            ? new double[] {1}
            : ngrams.bayes().isEmpty()
                ? new double[] {1 - 0.3 * trust, 0.3 * trust}
                : new double[] {0.6 - 0.15 * trust, 0.15, 0.2 * trust};
    blend = new Blend(parameters, first);
  }

  @Override
  public TextEncoder.Result encode(List<Sentence> texts) {
    Optional<TextEncoder.Result> encoded = partner.map(other -> other.encoder().encode(texts));
    Tensor blended = blend.apply(scores(words(texts), encoded.map(TextEncoder.Result::vectors)));
    return encoded
        .map(result -> new TextEncoder.Result(blended, result.trees(), result.induced()))
        .orElse(new TextEncoder.Result(blended, List.of(), false));
  }

  @Override
  public Tensor loss(
      List<Sentence> texts, UnaryOperator<Tensor> ofRows, Supplier<Targets> targets) {
    Tensor own = ngrams.loss(words(texts), targets.get());
    return partner
        .map(
            other ->
                own.plus(
                    other
                        .encoder()
                        .loss(texts, vectors -> ofRows.apply(other.output().apply(vectors)))))
        .orElse(own);
  }

  @Override
  public List<Vectors> embed(List<Sentence> texts) {
    return partner
        .orElseThrow(
            () ->
                new BadInputException("this model has no encoder, and so no vectors; use predict"))
        .encoder()
        .embed(texts);
  }

  /** A new word changes the values of all features, so the n-grams are scored again each time. */
  @Override
  public Function<String, Tensor> running() {
    List<String> words = new ArrayList<>();
    Optional<Function<String, Tensor>> vectors = partner.map(other -> other.encoder().running());
    return word -> {
      words.add(Unicode.normalize(word));
      return blend.apply(scores(List.of(words), vectors.map(next -> next.apply(word))));
    };
  }

  /** The values of what is counted in the training texts, and not learned. */
  Map<Tensor, double[]> counted(List<Sentence> texts, Supplier<Targets> targets) {
    return ngrams.counted(words(texts), targets);
  }

  /** The blend's weights for held-out texts, each of which has one label. */
  Map<Tensor, double[]> tuned(List<Sentence> texts, Targets targets) {
    Scope scope = ngrams.parameters().scope();
    Tensor truth = targets.yes(scope);
    List<Tensor> parts = new ArrayList<>();
    for (int from = 0; from < texts.size(); from += BATCH) {
      List<Sentence> batch = texts.subList(from, Math.min(texts.size(), from + BATCH));
      double[] all = scope.apart(inner -> inner.concat(scores(batch)).values());
      parts.add(scope.constant(batch.size(), all.length / batch.size(), all));
    }
    Tensor scores = scope.stack(parts);
    return blend.fitted(scores.split(scores.columns() / truth.columns()), truth);
  }

  private List<Tensor> scores(List<Sentence> texts) {
    return scores(words(texts), partner.map(other -> other.encoder().vectors(texts)));
  }

  /** Those of each model, given the encoder's vectors. */
  private List<Tensor> scores(List<List<String>> texts, Optional<Tensor> vectors) {
    List<Tensor> scores = new ArrayList<>(ngrams.scores(texts));
    partner.ifPresent(other -> scores.add(other.output().apply(vectors.orElseThrow())));
    return scores;
  }

  private static List<List<String>> words(List<Sentence> texts) {
    return texts.stream().map(Sentence::words).toList();
  }
}
