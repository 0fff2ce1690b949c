package dev.espalier.syntax.internal.treelabel;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.LabelTally;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.internal.scoring.Tally;
import java.util.List;
import java.util.stream.IntStream;

/** Accuracy at the roots, and at all the nodes that have a true label. */
final class NodeTally implements Tally<Tree, Tree> {
  private final LabelTally roots;
  private final LabelTally nodes;

  NodeTally(Vocabulary known) {
    roots = new LabelTally(known);
    nodes = new LabelTally(known);
  }

  @Override
  public void add(Tree gold, Tree answer) {
    List<String> right = gold.labels();
    List<String> given = answer.labels();
    roots.add(right.get(gold.root()), given.get(gold.root()));
    IntStream.range(0, gold.size())
        .filter(node -> !right.get(node).isEmpty())
        .forEach(node -> nodes.add(right.get(node), given.get(node)));
  }

  @Override
  public Scores scores() {
    nodes.warnOfUnseen();
    Scores ofRoots = roots.scores();
    Scores.Metric ofNodes = new Scores.Metric("node_accuracy", nodes.scores().main().value(), true);
    return new Scores(ofRoots.count(), List.of(ofRoots.main(), ofNodes));
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(roots.confusion("Roots"), nodes.confusion("All nodes"));
  }
}
