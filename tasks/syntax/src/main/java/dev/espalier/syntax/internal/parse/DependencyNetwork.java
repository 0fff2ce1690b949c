package dev.espalier.syntax.internal.parse;

import dev.espalier.api.Encoder;
import dev.espalier.api.Parser;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.formats.TreeDrawing;
import dev.espalier.syntax.internal.analysis.Trees;
import dev.espalier.syntax.internal.embedding.TokenEmbedder;
import dev.espalier.toolkit.internal.encoding.MeanVectors;
import dev.espalier.toolkit.scoring.TallyScorer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Puts a dependency parser between the lines of a treebank and its scores or answers. */
final class DependencyNetwork implements Network<ConllSentence>, Embeddable<ConllSentence> {
  private final TokenEmbedder tokens;
  private final Parser parser;
  private final UnaryOperator<Tree> mend;
  private final boolean scorePunctuation;

  DependencyNetwork(
      TokenEmbedder tokens, Parser parser, List<String> relations, boolean scorePunctuation) {
    this.tokens = tokens;
    this.parser = parser;
    mend = Trees.rootEnforcer(relations);
    this.scorePunctuation = scorePunctuation;
  }

  @Override
  public void check(ConllSentence sentence) {
    tokens.check(sentence);
  }

  @Override
  public List<Batch> batches(List<ConllSentence> examples, Batching batching) {
    return batching.shuffled(examples, ConllSentence::size, this::loss);
  }

  private Tensor loss(List<ConllSentence> batch) {
    return parser.loss(tokens.embed(batch).withTrees(batch.stream().map(GoldTrees::of).toList()));
  }

  @Override
  public Scorer<ConllSentence> scorer() {
    return TallyScorer.of(this::parse, new AttachmentTally(scorePunctuation));
  }

  @Override
  public List<Prediction> predict(List<ConllSentence> batch) {
    Iterator<Tree> trees =
        parse(batch.stream().filter(sentence -> sentence.size() > 0).toList()).iterator();
    List<Prediction> predictions = new ArrayList<>();
    for (ConllSentence sentence : batch) {
      predictions.add(
          sentence.size() > 0
              ? prediction(sentence, trees.next())
              : prediction(sentence, List.of(), List.of()));
    }
    return predictions;
  }

  @Override
  public List<Vectors> vectors(List<ConllSentence> batch) {
    Encoder encoder = MeanVectors.encoderOf(parser);
    return Vectors.ofAll(
        batch,
        sentence -> sentence.size() > 0,
        encoder.width(),
        worded -> MeanVectors.of(encoder, tokens.embed(worded)));
  }

  private List<Tree> parse(List<ConllSentence> batch) {
    return batch.isEmpty()
        ? List.of()
        : parser.parse(tokens.embed(batch)).stream().map(mend).toList();
  }

  private static Prediction prediction(ConllSentence sentence, Tree tree) {
    List<Integer> heads =
        IntStream.range(0, tree.words()).mapToObj(word -> tree.parent(word) + 1).toList();
    return prediction(sentence, heads, tree.labels())
        .drawnBy(() -> TreeDrawing.svg(sentence.column(Column.FORM), tree));
  }

  private static Prediction prediction(
      ConllSentence sentence, List<Integer> heads, List<String> relations) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("words", sentence.column(Column.FORM));
    fields.put("heads", heads);
    fields.put("relations", relations);
    List<String> ids = heads.stream().map(String::valueOf).toList();
    String lines = sentence.write(Map.of(Column.HEAD, ids, Column.DEPREL, relations));
    return new Prediction(lines, fields);
  }
}
