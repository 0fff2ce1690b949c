package dev.espalier.syntax.internal.analysis;

import dev.espalier.api.Tree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** What Universal Dependencies asks of a tree. */
public final class Trees {
  public static final String ROOT = "root";
  public static final String UNSPECIFIED = "dep";

  private Trees() {}

  /** Takes heads from 0, with -1 for a root. Any further roots become modifiers of the first. */
  public static Tree withOneRoot(int[] heads, List<String> relations) {
    int[] mended = heads.clone();
    int root = -1;
    for (int word = 0; word < heads.length; word++) {
      if (heads[word] < 0) {
        mended[word] = root;
        root = root < 0 ? word : root;
      }
    }
    return Tree.ofHeads(mended, relations);
  }

  /**
   * What gives "root" to the root and to no other word, if the treebank has that relation at all.
   */
  public static UnaryOperator<Tree> rootEnforcer(List<String> relations) {
    return relations.contains(ROOT) ? Trees::enforceRoot : UnaryOperator.identity();
  }

  private static Tree enforceRoot(Tree tree) {
    List<String> labels = new ArrayList<>(tree.labels());
    labels.replaceAll(label -> label.equals(ROOT) ? UNSPECIFIED : label);
    labels.set(tree.root(), ROOT);
    return tree.withLabels(labels);
  }
}
