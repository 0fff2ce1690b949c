package dev.espalier.parsers.g2g.internal.input;

import dev.espalier.parsers.g2g.internal.transitions.Configuration;
import java.util.List;

/**
 * One place in a sequence that the Transformer reads.
 *
 * @param row its vector among the batch's
 * @param head the place that it depends on in the input graph, or none
 * @param label the number of that arc's label, or none
 */
public record Token(int row, Segment segment, int head, int label) {
  /** The label of the arc from a word's first piece to a later one. Relation r has label r + 1. */
  static final int PIECE = 0;

  /** The part of the parser's state that a token is in. A plain sentence is all the first. */
  public enum Segment {
    STACK,
    BUFFER,
    DELETED;

    public static final List<Segment> ALL = List.of(values());
  }

  public static Token unattached(int row, Segment segment) {
    return new Token(row, segment, Configuration.NONE, Configuration.NONE);
  }
}
