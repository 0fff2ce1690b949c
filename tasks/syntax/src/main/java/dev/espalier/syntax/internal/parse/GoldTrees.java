package dev.espalier.syntax.internal.parse;

import dev.espalier.api.Tree;
import dev.espalier.formats.ConllSentence;
import dev.espalier.syntax.internal.analysis.Trees;
import dev.espalier.toolkit.internal.heads.Placeholders;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The dependency trees that a treebank gives to learn from. */
final class GoldTrees {
  private GoldTrees() {}

  /** Any further roots, which CoNLL-X allows, become modifiers of the first. */
  static Tree of(ConllSentence sentence) {
    return Trees.withOneRoot(sentence.heads(), sentence.column(ConllSentence.Column.DEPREL));
  }

  static boolean lacksRelations(ConllSentence sentence) {
    return Placeholders.fill(sentence.column(ConllSentence.Column.DEPREL));
  }

  /** A file with hidden answers may have 0 for every head, since tools refuse _ there. */
  static boolean isPlaceholder(ConllSentence sentence) {
    return sentence.size() > 1
        && lacksRelations(sentence)
        && Arrays.stream(sentence.heads()).allMatch(head -> head < 0);
  }

  static boolean hasSeveralRoots(ConllSentence sentence) {
    return Arrays.stream(sentence.heads()).filter(head -> head < 0).count() > 1;
  }

  /** Whether it is non-projective: some word's descendants leave a gap. */
  static boolean hasCrossingArcs(Tree tree) {
    int[] first = IntStream.range(0, tree.words()).toArray();
    int[] last = first.clone();
    int[] descendants = new int[tree.words()];
    for (int word : tree.bottomUp()) {
      if (last[word] - first[word] != descendants[word]) {
        return true;
      }
      int head = tree.parent(word);
      if (head >= 0) {
        first[head] = Math.min(first[head], first[word]);
        last[head] = Math.max(last[head], last[word]);
        descendants[head] += descendants[word] + 1;
      }
    }
    return false;
  }
}
