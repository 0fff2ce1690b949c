package dev.espalier.parsers.easyfirst;

import dev.espalier.api.Tree;
import dev.espalier.layers.Vocabulary;
import java.util.OptionalInt;

/**
 * The dynamic oracle of Goldberg and Nivre (section 5.2): after any mistakes, it knows which
 * attachments lose no further arc of a projective tree.
 */
final class Oracle {
  private final Tree gold;
  private final int[] relations;
  private final int[] missingModifiers;

  Oracle(Tree gold, Vocabulary names) {
    this.gold = gold;
    relations = names.ids(gold.labels());
    missingModifiers = new int[gold.words()];
    for (int word = 0; word < gold.words(); word++) {
      if (relations[word] < 0) {
        throw new IllegalArgumentException("no relation is called " + gold.labels().get(word));
      }
      if (word != gold.root()) {
        missingModifiers[gold.parent(word)]++;
      }
    }
  }

  /** Whether the modifier is complete, and its right head is this one or no longer to be had. */
  boolean permits(Pending pending, int head, int modifier) {
    int wanted = gold.parent(modifier);
    return missingModifiers[modifier] == 0 && (head == wanted || !pending.contains(wanted));
  }

  /** The relation that an arc must have; a wrong arc may have any. */
  OptionalInt relation(int head, int modifier) {
    return head == gold.parent(modifier)
        ? OptionalInt.of(relations[modifier])
        : OptionalInt.empty();
  }

  /** Notes that a word has got a head, the right one or not. */
  void attached(int modifier) {
    if (modifier != gold.root()) {
      missingModifiers[gold.parent(modifier)]--;
    }
  }
}
