package dev.espalier.parsers.palm;

import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The spans that each token attends to: those that end just before it, shortest first. A row of
 * {@link #links} is a token, and each of its links is a row of its own among all spans.
 */
final class Spans {
  private final Packing packing;
  private final int limit;
  private final int[] remembered;
  final Links links;

  /**
   * Lists the spans.
   *
   * @param remembered how many tokens before each sequence are known
   */
  Spans(Packing packing, int limit, int[] remembered) {
    this.packing = packing;
    this.limit = limit;
    this.remembered = remembered;
    IntStream.Builder tokens = IntStream.builder();
    for (int sequence = 0; sequence < packing.sequences(); sequence++) {
      for (int t = 0; t < packing.length(sequence); t++) {
        for (int k = known(sequence, t); k > 0; k--) {
          tokens.add(packing.start(sequence) + t);
        }
      }
    }
    links = Links.grouping(tokens.build().toArray(), packing.rows());
  }

  int count() {
    return links.start(links.rows());
  }

  /** The row of the span of the given length that ends just before a token, or -1. */
  int before(int token, int length) {
    int span = links.start(token) + length - 1;
    return span < links.start(token + 1) ? span : -1;
  }

  int[] lengths() {
    int[] tokens = links.targets();
    return IntStream.range(0, count()).map(span -> span - links.start(tokens[span]) + 1).toArray();
  }

  /** For each span, the span without its first token, or -1. */
  int[] shorter() {
    int[] lengths = lengths();
    return IntStream.range(0, count()).map(span -> lengths[span] > 1 ? span - 1 : -1).toArray();
  }

  /** For each span, the row of its first token; see {@link #row}. */
  int[] firstTokens() {
    int[] tokens = links.targets();
    int[] owners = packing.owners();
    int[] first = lengths();
    for (int span = 0; span < first.length; span++) {
      int sequence = owners[tokens[span]];
      first[span] = row(sequence, tokens[span] - packing.start(sequence) - first[span]);
    }
    return first;
  }

  /** The rows of each sequence's last {@code limit} tokens, with -1 where it has had too few. */
  int[] lastTokens() {
    int[] rows = new int[packing.sequences() * limit];
    Arrays.setAll(rows, i -> row(i / limit, packing.length(i / limit) - limit + i % limit));
    return rows;
  }

  /** How many tokens the text after each sequence will know. */
  double[] knownAtEnd() {
    return IntStream.range(0, packing.sequences())
        .mapToDouble(sequence -> known(sequence, packing.length(sequence)))
        .toArray();
  }

  private int known(int sequence, int time) {
    return Math.min(limit, remembered[sequence] + time);
  }

  /** The remembered tokens, at negative times, follow the batch's own: {@code limit} a sequence. */
  private int row(int sequence, int time) {
    if (time >= 0) {
      return packing.start(sequence) + time;
    }
    return -time > remembered[sequence] ? -1 : packing.rows() + (sequence + 1) * limit + time;
  }
}
