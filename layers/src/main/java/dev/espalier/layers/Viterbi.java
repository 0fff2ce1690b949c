package dev.espalier.layers;

import dev.espalier.api.Packing;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds the best paths through a chain of tags, among those that some rules allow. */
final class Viterbi {
  private final int tags;
  private final Crf.Rules rules;

  /** For each tag, those that may come before it. */
  private final int[][] predecessors;

  Viterbi(int tags, Crf.Rules rules) {
    this.tags = tags;
    this.rules = rules;
    predecessors = new int[tags][];
    Arrays.setAll(
        predecessors,
        next -> IntStream.range(0, tags).filter(tag -> rules.allow(tag, next)).toArray());
  }

  /**
   * Returns a tag for each row.
   *
   * @param scores [rows, tags]. Each becomes the score of the best path that ends there.
   * @param transitions [tags, tags], with a row for the earlier tag
   */
  int[] decode(double[] scores, double[] transitions, Packing packing) {
    int[] path = new int[packing.rows()];
    for (int sequence = 0; sequence < packing.sequences(); sequence++) {
      int first = packing.start(sequence);
      int last = first + packing.length(sequence) - 1;
      forbid(scores, first, tag -> !rules.allow(Crf.EDGE, tag));
      forbid(scores, last, tag -> !rules.allow(tag, Crf.EDGE));
      int[] pointers = new int[(last - first) * tags];
      for (int row = first; row < last; row++) {
        for (int next = 0; next < tags; next++) {
          pointers[(row - first) * tags + next] = extend(scores, transitions, row, next);
        }
      }
      path[last] = best(scores, last);
      for (int row = last - 1; row >= first; row--) {
        path[row] = pointers[(row - first) * tags + path[row + 1]];
      }
    }
    return path;
  }

  /** Leads the best path from a row to a tag of the next, and returns the tag that it leaves. */
  private int extend(double[] scores, double[] transitions, int row, int next) {
    int best = 0;
    double highest = Double.NEGATIVE_INFINITY;
    for (int tag : predecessors[next]) {
      double score = scores[row * tags + tag] + transitions[tag * tags + next];
      if (score > highest) {
        highest = score;
        best = tag;
      }
    }
    scores[(row + 1) * tags + next] += highest;
    return best;
  }

  private void forbid(double[] scores, int row, IntPredicate forbidden) {
    IntStream.range(0, tags)
        .filter(forbidden)
        .forEach(tag -> scores[row * tags + tag] = Double.NEGATIVE_INFINITY);
  }

  private int best(double[] scores, int row) {
    return IntStream.range(0, tags)
        .reduce(
            0, (best, tag) -> scores[row * tags + tag] > scores[row * tags + best] ? tag : best);
  }
}
