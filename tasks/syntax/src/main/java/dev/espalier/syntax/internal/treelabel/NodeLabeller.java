package dev.espalier.syntax.internal.treelabel;

import static dev.espalier.api.Tensors.crossEntropy;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Forest;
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
import dev.espalier.layers.Vocabulary;
import dev.espalier.syntax.internal.phrases.TreePredictions;
import dev.espalier.toolkit.scoring.TallyScorer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Scores each label at each node. A node that has no label carries no loss and is not counted.
 *
 * @param output [nodes, width] → [nodes, labels]
 */
record NodeLabeller(
    WordEmbedder words, Encoder encoder, UnaryOperator<Tensor> output, Vocabulary labels)
    implements Network<Sentence>, Embeddable<Sentence> {
  @Override
  public List<Batch> batches(List<Sentence> examples, Batching batching) {
    return batching.shuffled(examples, sentence -> sentence.words().size(), this::loss);
  }

  private Tensor loss(List<Sentence> batch) {
    Sequences input = words.embed(batch, encoder.structure());
    Forest forest = input.forest();
    IntStream.Builder rows = IntStream.builder();
    List<String> targets = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      List<String> given = forest.trees().get(i).labels();
      for (int node = 0; node < given.size(); node++) {
        if (!given.get(node).isEmpty()) {
          rows.add(forest.row(i, node));
          targets.add(given.get(node));
        }
      }
    }
    return crossEntropy(score(input).gather(rows.build().toArray()), labels.ids(targets)).mean();
  }

  @Override
  public Scorer<Sentence> scorer() {
    return new TallyScorer<>(
        sentence -> sentence.tree(encoder.structure()), this::label, new NodeTally(labels));
  }

  @Override
  public List<Prediction> predict(List<Sentence> batch) {
    List<Tree> trees = label(batch);
    List<Prediction> answers = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      Tree tree = trees.get(i);
      answers.add(
          TreePredictions.of(batch.get(i), tree, Map.of("label", tree.labels().get(tree.root()))));
    }
    return answers;
  }

  /** The root stands for the whole. */
  @Override
  public List<Vectors> vectors(List<Sentence> batch) {
    return Vectors.ofAll(
        batch,
        sentence -> !sentence.words().isEmpty(),
        encoder.width(),
        worded -> {
          Sequences input = words.embed(worded, encoder.structure());
          Encoding encoding = encoder.encode(input);
          return Vectors.of(encoding.summary(), encoding.tokens(), input.packing());
        });
  }

  private List<Tree> label(List<Sentence> batch) {
    Sequences input = words.embed(batch, encoder.structure());
    int[] best = score(input).argmax();
    Forest forest = input.forest();
    List<Tree> labelled = new ArrayList<>();
    for (Tree tree : forest.trees()) {
      int i = labelled.size();
      labelled.add(
          tree.withLabels(
              IntStream.range(0, tree.size())
                  .mapToObj(node -> labels.symbol(best[forest.row(i, node)]))
                  .toList()));
    }
    return labelled;
  }

  private Tensor score(Sequences input) {
    return output.apply(encoder.encode(input).nodes().orElseThrow());
  }
}
