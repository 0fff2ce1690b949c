package dev.espalier.toolkit.internal.documents;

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
import dev.espalier.toolkit.internal.heads.Head;
import dev.espalier.toolkit.internal.heads.LabelHead;
import dev.espalier.toolkit.scoring.TallyScorer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Encodes each text of a document, joins their vectors, and answers.
 *
 * @param join makes a row for each document from the rows of its texts
 */
public record DocumentNetwork(TextModel encoder, UnaryOperator<Tensor> join, Head head)
    implements Network<Document>, Embeddable<Document> {
  @Override
  public List<Batch> batches(List<Document> examples, Batching batching) {
    return batching.shuffled(
        examples.stream()
            .filter(each -> each.lesson().isPresent() || head.isAnswered(each))
            .toList(),
        Document::length,
        this::loss);
  }

  private Tensor loss(List<Document> batch) {
    return encoder.loss(
        texts(batch),
        vectors -> head.lossOn(join.apply(vectors), batch),
        () -> head.targets(batch));
  }

  @Override
  public Map<Tensor, double[]> calibrate(List<Document> training, int epochs) {
    return epochs == 0 && encoder instanceof BlendedScores blended
        ? blended.counted(texts(training), () -> head.targets(training))
        : Map.of();
  }

  @Override
  public Scorer<Document> scorer() {
    Scorer<Document> scorer =
        TallyScorer.of(batch -> head.predict(join.apply(encode(batch).vectors())), head.tally());
    // A head for several labels tunes thresholds, which a change in the blend would upset.
    return encoder instanceof BlendedScores blended && head instanceof LabelHead
        ? new BlendTuning(scorer, sample -> blended.tuned(texts(sample), head.targets(sample)))
        : scorer;
  }

  @Override
  public List<Prediction> predict(List<Document> batch) {
    TextEncoder.Result encoded = encode(batch);
    List<Prediction> answers = new ArrayList<>(head.predict(join.apply(encoded.vectors())));
    int each = encoded.trees().size() / batch.size();
    for (int i = 0; i < batch.size() && each > 0; i++) {
      List<Tree> trees = encoded.trees().subList(i * each, (i + 1) * each);
      answers.set(i, TreeAnswers.add(answers.get(i), batch.get(i), trees, encoded.induced()));
    }
    return answers;
  }

  /** A pair's two vectors lie side by side, and its tokens follow one another. */
  @Override
  public List<Vectors> vectors(List<Document> batch) {
    List<Vectors> texts = encoder.embed(texts(batch));
    int each = texts.size() / batch.size();
    return IntStream.range(0, batch.size())
        .mapToObj(i -> joined(texts.subList(i * each, (i + 1) * each)))
        .toList();
  }

  private static Vectors joined(List<Vectors> texts) {
    return new Vectors(
        texts.stream().map(Vectors::whole).flatMapToDouble(Arrays::stream).toArray(),
        texts.stream().flatMap(text -> text.tokens().stream()).toList());
  }

  private TextEncoder.Result encode(List<Document> batch) {
    return encoder.encode(texts(batch));
  }

  private static List<Sentence> texts(List<Document> batch) {
    return batch.stream().flatMap(document -> document.texts().stream()).toList();
  }
}
