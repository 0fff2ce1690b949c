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

  private final NGramScores ngrams;
  private final Optional<Partner> partner;
  private final Blend blend;

  BlendedScores(Parameters parameters, NGramScores ngrams, Optional<Partner> partner) {
    this.ngrams = ngrams;
    this.partner = partner;
    // An encoder is too sure of itself on small data, where these first weights count most.
    blend = partner.isEmpty() ? new Blend(parameters, 1) : new Blend(parameters, 0.7, 0.25);
  }

  @Override
  public TextEncoder.Result encode(List<Sentence> texts) {
    Tensor scores = ngrams.scores(words(texts));
    if (partner.isEmpty()) {
      return new TextEncoder.Result(blend.apply(List.of(scores)), List.of(), false);
    }
    TextEncoder.Result encoded = partner.get().encoder().encode(texts);
    Tensor blended = blend.apply(List.of(scores, partner.get().output().apply(encoded.vectors())));
    return new TextEncoder.Result(blended, encoded.trees(), encoded.induced());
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
    Optional<Function<String, Tensor>> other =
        partner.map(each -> each.encoder().running().andThen(each.output()::apply));
    return word -> {
      words.add(Unicode.normalize(word));
      List<Tensor> scores = new ArrayList<>(List.of(ngrams.scores(List.of(words))));
      other.ifPresent(next -> scores.add(next.apply(word)));
      return blend.apply(scores);
    };
  }

  /** The blend's weights for held-out texts, each of which has one label. */
  Map<Tensor, double[]> tuned(List<Sentence> texts, Targets targets) {
    Scope scope = ngrams.parameters().scope();
    Tensor truth = targets.yes(scope);
    List<Tensor> scores = new ArrayList<>();
    scores.add(inBatches(texts, scope, truth.columns(), batch -> ngrams.scores(words(batch))));
    partner.ifPresent(
        other ->
            scores.add(
                inBatches(
                    texts,
                    scope,
                    truth.columns(),
                    batch -> other.output().apply(other.encoder().vectors(batch)))));
    return blend.fitted(scores, truth);
  }

  /** Frees each batch's memory before the next. */
  private static Tensor inBatches(
      List<Sentence> texts, Scope scope, int labels, Function<List<Sentence>, Tensor> model) {
    List<Tensor> parts = new ArrayList<>();
    for (int from = 0; from < texts.size(); from += BATCH) {
      List<Sentence> batch = texts.subList(from, Math.min(texts.size(), from + BATCH));
      double[] scores = scope.apart(inner -> model.apply(batch).values());
      parts.add(scope.constant(batch.size(), labels, scores));
    }
    return scope.stack(parts);
  }

  private static List<List<String>> words(List<Sentence> texts) {
    return texts.stream().map(Sentence::words).toList();
  }
}
