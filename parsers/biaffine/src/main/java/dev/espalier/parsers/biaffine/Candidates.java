package dev.espalier.parsers.biaffine;

import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Tensor;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A link from each word to each node that might be its head: the root, then its sentence's words.
 */
final class Candidates {
  /** The root's, then one for each doubling of the distance, to the left and to the right. */
  static final int DISTANCES = 16;

  private static final double IMPOSSIBLE = -1e4;

  private final Packing packing;
  private final Links links;
  private final int[] distances;

  private Candidates(Packing packing, IntUnaryOperator count) {
    this.packing = packing;
    int total = Arrays.stream(packing.owners()).map(count).sum();
    int[] words = new int[total];
    int[] nodes = new int[total];
    distances = new int[total];
    int link = 0;
    for (int sentence = 0; sentence < packing.sequences(); sentence++) {
      int length = packing.length(sentence);
      int heads = count.applyAsInt(sentence);
      for (int word = 1; word <= length; word++) {
        for (int head = 0; head < heads; head++, link++) {
          boolean isWord = head > 0 && head <= length;
          words[link] = row(packing, sentence, word);
          nodes[link] = row(packing, sentence, isWord ? head : 0);
          distances[link] = words[link] * DISTANCES + (isWord ? distance(head - word) : 0);
        }
      }
    }
    links = Links.pairs(words, nodes, packing.rows());
  }

  static Candidates all(Packing packing) {
    return new Candidates(packing, sentence -> packing.length(sentence) + 1);
  }

  /** As many for each word as those of the longest sentence have. */
  static Candidates padded(Packing packing) {
    int longest = IntStream.range(0, packing.sequences()).map(packing::length).max().orElse(0);
    return new Candidates(packing, sentence -> longest + 1);
  }

  /** Where a sentence's node is, when the root's row follows those of all the words. */
  static int row(Packing packing, int sentence, int node) {
    return node == 0 ? packing.rows() : packing.start(sentence) + node - 1;
  }

  Links links() {
    return links;
  }

  /** [words, {@link #DISTANCES}] → [links, 1]. */
  Tensor byDistance(Tensor scores) {
    return scores.reshape(scores.rows() * DISTANCES, 1).gather(distances);
  }

  /** [padded links, 1] → [words, heads], where the padding and the word itself cannot win. */
  Tensor byWord(Tensor scores) {
    int heads = scores.rows() / packing.rows();
    double[] mask = new double[scores.rows()];
    int[] owners = packing.owners();
    for (int row = 0; row < owners.length; row++) {
      Arrays.fill(
          mask, row * heads + packing.length(owners[row]) + 1, (row + 1) * heads, IMPOSSIBLE);
      mask[row * heads + row - packing.start(owners[row]) + 1] = IMPOSSIBLE;
    }
    return scores
        .reshape(owners.length, heads)
        .plus(scores.scope().constant(owners.length, heads, mask));
  }

  private static int distance(int offset) {
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(Math.abs(offset));
    return 2 * Math.min(bits, DISTANCES / 2 - 1) + (offset > 0 ? 1 : 0);
  }
}
