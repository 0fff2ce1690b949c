package dev.espalier.syntax.internal.parse;

import dev.espalier.api.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Universal Dependencies gives the relation "root" to the root, and to no other word. */
final class RootRelation {
  private static final String ROOT = "root";
  private static final String UNSPECIFIED = "dep";

  private RootRelation() {}

  /** What makes a parser's trees keep to that, if the treebank has the relation at all. */
  static UnaryOperator<Tree> enforcer(List<String> relations) {
    return relations.contains(ROOT) ? RootRelation::enforce : UnaryOperator.identity();
  }

  private static Tree enforce(Tree tree) {
    List<String> labels = new ArrayList<>(tree.labels());
    labels.replaceAll(label -> label.equals(ROOT) ? UNSPECIFIED : label);
    labels.set(tree.root(), ROOT);
    return tree.withLabels(labels);
  }
}
