package dev.espalier.syntax.internal.bracket;

import dev.espalier.api.Encoder;
import dev.espalier.api.Parser;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.syntax.internal.phrases.TreePredictions;
import dev.espalier.toolkit.internal.encoding.MeanVectors;
import dev.espalier.toolkit.scoring.TallyScorer;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Puts a phrase parser between sentences and their scores or answers.
 *
 * @param objective the loss on sentences that come with their binary trees
 */
record Bracketer(
    WordEmbedder words, Parser parser, Function<Sequences, Tensor> objective, boolean punctuation)
    implements Network<Sentence>, Embeddable<Sentence> {
  @Override
  public List<Batch> batches(List<Sentence> examples, Batching batching) {
    return batching.shuffled(
        examples,
        sentence -> sentence.words().size(),
        batch -> objective.apply(words.embed(batch, Encoder.Structure.BINARY)));
  }

  @Override
  public Scorer<Sentence> scorer() {
    return TallyScorer.of(
        batch -> parser.parse(words.embed(batch, Encoder.Structure.BINARY)),
        new BracketTally(punctuation));
  }

  @Override
  public List<Prediction> predict(List<Sentence> batch) {
    List<Tree> found = parser.parse(words.embed(batch, Encoder.Structure.NONE));
    return IntStream.range(0, batch.size())
        .mapToObj(i -> TreePredictions.of(batch.get(i), found.get(i), Map.of()))
        .toList();
  }

  @Override
  public List<Vectors> vectors(List<Sentence> batch) {
    Encoder encoder = MeanVectors.encoderOf(parser);
    return Vectors.ofAll(
        batch,
        sentence -> !sentence.words().isEmpty(),
        encoder.width(),
        worded -> MeanVectors.of(encoder, words.embed(worded, Encoder.Structure.NONE)));
  }
}
