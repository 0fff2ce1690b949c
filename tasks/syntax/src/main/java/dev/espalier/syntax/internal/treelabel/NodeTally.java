package dev.espalier.syntax.internal.treelabel;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.LabelTally;
import dev.espalier.layers.Vocabulary;
import dev.espalier.toolkit.internal.heads.Placeholders;
import dev.espalier.toolkit.scoring.Tally;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Accuracy at the roots, and at all the nodes that have a true label. */
final class NodeTally implements Tally<Tree, Tree> {
  private static final Logger log = LoggerFactory.getLogger(NodeTally.class);

  private final Set<String> rootLabels = new HashSet<>();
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
    rootLabels.add(right.get(gold.root()));
    roots.add(right.get(gold.root()), given.get(gold.root()));
    IntStream.range(0, gold.size())
        .filter(node -> !right.get(node).isEmpty())
        .forEach(node -> nodes.add(right.get(node), given.get(node)));
  }

  @Override
  public Scores scores() {
    nodes.warnOfUnseen();
    if (Placeholders.fill(rootLabels)) {
      log.warn("the only true label of a root is {}, so the answers may be hidden", rootLabels);
    }
    Scores ofRoots = roots.scores();
    Scores.Metric ofNodes = new Scores.Metric("node_accuracy", nodes.scores().main().value(), true);
    return new Scores(ofRoots.count(), List.of(ofRoots.main(), ofNodes));
  }

  @Override
  public List<Exhibit> exhibits() {
    return List.of(roots.confusion("Roots"), nodes.confusion("All nodes"));
  }
}
