package dev.espalier.syntax;

import static dev.espalier.api.Tensors.crossEntropy;

import dev.espalier.api.Encoder;
import dev.espalier.api.Forest;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.LabelTally;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.layers.Vocabulary;
import java.util.ArrayList;
import java.util.Iterator;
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
    implements Network<Sentence> {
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
    LabelTally roots = new LabelTally(labels);
    LabelTally nodes = new LabelTally(labels);
    return new Scorer<>() {
      @Override
      public void add(List<Sentence> batch) {
        Sequences input = words.embed(batch, encoder.structure());
        Iterator<Tree> answers = label(input).iterator();
        for (Tree right : input.forest().trees()) {
          List<String> given = answers.next().labels();
          roots.add(right.labels().get(right.root()), given.get(right.root()));
          IntStream.range(0, right.size())
              .filter(node -> !right.labels().get(node).isEmpty())
              .forEach(node -> nodes.add(right.labels().get(node), given.get(node)));
        }
      }

      @Override
      public Scores scores() {
        nodes.warnOfUnseen();
        Scores ofRoots = roots.scores();
        Scores.Metric ofNodes =
            new Scores.Metric("node_accuracy", nodes.scores().main().value(), true);
        return new Scores(ofRoots.count(), List.of(ofRoots.main(), ofNodes));
      }

      @Override
      public List<Exhibit> exhibits() {
        return List.of(roots.confusion("Roots"), nodes.confusion("All nodes"));
      }
    };
  }

  @Override
  public List<Prediction> predict(List<Sentence> batch) {
    List<Tree> trees = label(words.embed(batch, encoder.structure()));
    List<Prediction> answers = new ArrayList<>();
    for (int i = 0; i < batch.size(); i++) {
      Tree tree = trees.get(i);
      answers.add(
          TreePredictions.of(batch.get(i), tree, Map.of("label", tree.labels().get(tree.root()))));
    }
    return answers;
  }

  private List<Tree> label(Sequences input) {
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
