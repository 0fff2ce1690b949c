package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.Tensor;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.Sentence;
import dev.espalier.layers.Linear;
import dev.espalier.toolkit.internal.heads.Targets;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/**
 * The mean of the labels' scores by n-grams and by an encoder. Each has a loss of its own: under
 * one for their sum, the first to fit the data would leave the other nothing to learn.
 *
 * @param output from the encoder's vectors to its scores
 */
record AveragedScores(NGramScores ngrams, TextEncoder encoder, Linear output) implements TextModel {
  @Override
  public TextEncoder.Result encode(List<Sentence> texts) {
    TextEncoder.Result encoded = encoder.encode(texts);
    Tensor scores = mean(ngrams.encode(texts).vectors(), encoded.vectors());
    return new TextEncoder.Result(scores, encoded.trees(), encoded.induced());
  }

  @Override
  public Tensor loss(
      List<Sentence> texts, UnaryOperator<Tensor> ofRows, Supplier<Targets> targets) {
    Tensor ofEncoder = encoder.loss(texts, vectors -> ofRows.apply(output.apply(vectors)));
    return ngrams.loss(texts, ofRows, targets).plus(ofEncoder);
  }

  @Override
  public List<Vectors> embed(List<Sentence> texts) {
    return encoder.embed(texts);
  }

  @Override
  public Function<String, Tensor> running() {
    Function<String, Tensor> scores = ngrams.running();
    Function<String, Tensor> vectors = encoder.running();
    return word -> mean(scores.apply(word), vectors.apply(word));
  }

  private Tensor mean(Tensor scores, Tensor vectors) {
    return scores.plus(output.apply(vectors)).times(0.5);
  }
}
