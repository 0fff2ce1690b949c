package dev.espalier.parsers.biaffine;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.IntStream;

/**
 * The best tree with one word under the root, by Chu, Liu and Edmonds' contraction of cycles, in
 * quadratic time and without recursion. Node 0 is the root. A contracted cycle takes the place of
 * one of its members in the tables, and a new number in the hierarchy.
 */
final class SpanningTree {
  private static final double BOUND = 1e6;

  private enum Visit {
    NOT_YET,
    ON_PATH,
    DONE,
    MERGED
  }

  private final int size;

  /** By place: the best score into each from each other, and that arc as head·size + word. */
  private final double[][] scores;

  private final int[][] arcs;
  private final Visit[] visits;
  private final int[] numbers;
  private final double[] chosenScores;

  /** By number: the arc chosen into it, and the cycle that it became a part of. */
  private final int[] chosenArcs;

  private final int[] cycles;
  private int numbered;

  private SpanningTree(double[] all, int from, int words) {
    size = words + 1;
    scores = new double[size][size];
    arcs = new int[size][size];
    // A toll that outweighs all else leaves the root as few arcs as can be, which is one.
    double toll = 2 * BOUND * size;
    for (int word = 1; word < size; word++) {
      for (int head = 0; head < size; head++) {
        double score = all[from + (word - 1) * size + head];
        scores[word][head] =
            Double.isNaN(score) ? -BOUND : Math.max(-BOUND, Math.min(BOUND, score));
        arcs[word][head] = head * size + word;
      }
      scores[word][0] -= toll;
    }
    visits = new Visit[size];
    Arrays.fill(visits, Visit.NOT_YET);
    visits[0] = Visit.DONE;
    numbers = IntStream.range(0, size).toArray();
    numbered = size;
    chosenScores = new double[size];
    chosenArcs = new int[2 * size];
    cycles = new int[2 * size];
  }

  /**
   * Returns each word's head, from 1, or 0 for the root.
   *
   * @param scores holds, starting at {@code from}, a row for each word with a score for each node
   */
  static int[] best(double[] scores, int from, int words) {
    SpanningTree search = new SpanningTree(scores, from, words);
    for (int start = 1; start <= words; start++) {
      search.climb(start);
    }
    return search.heads();
  }

  /** Follows the best arcs backwards until they reach what is settled. */
  private void climb(int start) {
    Deque<Integer> path = new ArrayDeque<>();
    for (int place = start; visits[place] == Visit.NOT_YET; ) {
      visits[place] = Visit.ON_PATH;
      path.push(place);
      place = chooseHead(place);
      if (visits[place] == Visit.ON_PATH) {
        contract(path, place);
      }
    }
    path.forEach(place -> visits[place] = Visit.DONE);
  }

  private int chooseHead(int place) {
    int best = 0;
    for (int head = 1; head < size; head++) {
      if (head != place
          && visits[head] != Visit.MERGED
          && scores[place][head] > scores[place][best]) {
        best = head;
      }
    }
    chosenScores[place] = scores[place][best];
    chosenArcs[numbers[place]] = arcs[place][best];
    return best;
  }

  /** An arc into a cycle is worth what it gains over the arc that it would replace. */
  private void contract(Deque<Integer> path, int kept) {
    for (int member = path.pop(); member != kept; member = path.pop()) {
      double shift = chosenScores[kept] - chosenScores[member];
      for (int other = 0; other < size; other++) {
        offer(kept, other, scores[member][other] + shift, arcs[member][other]);
        offer(other, kept, scores[other][member], arcs[other][member]);
      }
      cycles[numbers[member]] = numbered;
      visits[member] = Visit.MERGED;
    }
    cycles[numbers[kept]] = numbered;
    numbers[kept] = numbered++;
    visits[kept] = Visit.NOT_YET;
  }

  private void offer(int into, int from, double score, int arc) {
    if (score > scores[into][from]) {
      scores[into][from] = score;
      arcs[into][from] = arc;
    }
  }

  /**
   * Opens the cycles from the outside in. An arc into one replaces those of the parts it enters.
   */
  private int[] heads() {
    int[] heads = new int[size - 1];
    boolean[] replaced = new boolean[numbered];
    for (int number = numbered - 1; number > 0; number--) {
      if (!replaced[number]) {
        int word = chosenArcs[number] % size;
        heads[word - 1] = chosenArcs[number] / size;
        for (int part = word; part != number; part = cycles[part]) {
          replaced[part] = true;
        }
      }
    }
    return heads;
  }
}
