package dev.espalier.parsers.g2g.internal.input;

import dev.espalier.parsers.g2g.internal.transitions.Configuration;
import java.util.stream.IntStream;

/**
 * A sentence as the Transformer knows it: CLS, ROOT, the pieces of each word, and SEP. Each has a
 * position in that order, and a row in the batch's vectors.
 */
public final class Symbols {
  private final int[] starts;
  private final int[] rows;

  private Symbols(int[] starts, int[] rows) {
    this.starts = starts;
    this.rows = rows;
  }

  /** For words of so many pieces each, whose symbols lie in the rows from {@code firstRow} on. */
  public static Symbols of(int[] pieces, int firstRow) {
    int[] starts = new int[pieces.length + 2];
    starts[0] = 1;
    starts[1] = 2;
    for (int word = 0; word < pieces.length; word++) {
      starts[word + 2] = starts[word + 1] + pieces[word];
    }
    int separator = starts[starts.length - 1];
    return new Symbols(starts, IntStream.rangeClosed(firstRow, firstRow + separator).toArray());
  }

  public int size() {
    return rows.length;
  }

  public int words() {
    return starts.length - 2;
  }

  /** The position of a node's first piece. Its pieces end where those of the next node start. */
  int start(int node) {
    return starts[node];
  }

  public int row(int position) {
    return rows[position];
  }

  /** The row of a node's first piece, or none for none. */
  public int rowOf(int node) {
    return node == Configuration.NONE ? Configuration.NONE : rows[starts[node]];
  }

  /** The same sentence, with these nodes in the rows from {@code firstRow} on. */
  public Symbols moving(int[] nodes, int firstRow) {
    int[] moved = rows.clone();
    for (int i = 0; i < nodes.length; i++) {
      moved[starts[nodes[i]]] = firstRow + i;
    }
    return new Symbols(starts, moved);
  }
}
