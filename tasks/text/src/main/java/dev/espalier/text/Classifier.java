package dev.espalier.text;

import static dev.espalier.api.Tensors.crossEntropy;
import static dev.espalier.api.Tensors.softmax;

import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.LabelTally;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.layers.Linear;
import dev.espalier.layers.Pooling;
import dev.espalier.layers.Vocabulary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Embeds, encodes and pools a text, and scores each label. */
final class Classifier implements Network<Document> {
  private static final Logger log = LoggerFactory.getLogger(Classifier.class);

  private final WordEmbedder words;
  private final Encoder encoder;
  private final Pooling pooling;
  private final double dropout;
  private final Linear output;
  private final Vocabulary labels;

  Classifier(
      Parameters parameters,
      ClassifyOptions options,
      WordEmbedder words,
      Encoder encoder,
      Vocabulary labels) {
    this.words = words;
    this.encoder = encoder;
    this.labels = labels;
    pooling = Pooling.of(options.pooling(), parameters.child("pooling"), encoder.width());
    dropout = options.outputDropout();
    output = Linear.of(parameters.child("output"), encoder.width(), labels.size());
  }

  /** Returns [documents, labels]. */
  private Tensor score(List<Document> batch) {
    Sequences input = words.embed(batch.stream().map(Document::words).toList());
    return output.apply(pooling.apply(encoder.encode(input), input.packing()).dropout(dropout));
  }

  @Override
  public List<Batch> batches(List<Document> examples, Batching batching) {
    return batching.shuffled(examples, document -> document.words().size(), this::loss);
  }

  private Tensor loss(List<Document> batch) {
    int[] targets = labels.ids(batch.stream().map(Document::label).toList());
    return crossEntropy(score(batch), targets).mean();
  }

  @Override
  public Scorer<Document> scorer() {
    LabelTally tally = new LabelTally(labels);
    return new Scorer<>() {
      @Override
      public void add(List<Document> batch) {
        int[] best = score(batch).argmax();
        for (int i = 0; i < best.length; i++) {
          tally.add(batch.get(i).label(), labels.symbol(best[i]));
        }
      }

      @Override
      public Scores scores() {
        List<String> unseen = tally.unseen();
        if (!unseen.isEmpty()) {
          log.warn(
              "labels that training never saw count as wrong: {}{}",
              String.join(", ", unseen.subList(0, Math.min(unseen.size(), 5))),
              unseen.size() > 5 ? " and " + (unseen.size() - 5) + " more" : "");
        }
        return tally.scores();
      }
    };
  }

  @Override
  public List<Prediction> predict(List<Document> batch) {
    Tensor scores = score(batch);
    int[] best = scores.argmax();
    double[] probabilities = softmax(scores).pick(best).values();
    return IntStream.range(0, best.length)
        .mapToObj(i -> prediction(labels.symbol(best[i]), probabilities[i]))
        .toList();
  }

  private static Prediction prediction(String label, double probability) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("label", label);
    fields.put("probability", probability);
    return new Prediction(label, fields);
  }
}
