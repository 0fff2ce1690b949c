package dev.espalier.api;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Where each sequence of a batch lies when they follow one another in rows, with no padding. */
public final class Packing {
  private final int[] starts;

  private Packing(int[] starts) {
    this.starts = starts;
  }

  /** Every sequence needs at least one row, since an empty one has no last state and no mean. */
  public static Packing of(int... lengths) {
    int[] starts = new int[lengths.length + 1];
    for (int i = 0; i < lengths.length; i++) {
      if (lengths[i] < 1) {
        throw new IllegalArgumentException("sequence " + i + " is empty");
      }
      starts[i + 1] = starts[i] + lengths[i];
    }
    return new Packing(starts);
  }

  public int sequences() {
    return starts.length - 1;
  }

  public int rows() {
    return starts[sequences()];
  }

  public int start(int sequence) {
    return starts[sequence];
  }

  public int length(int sequence) {
    return starts[sequence + 1] - starts[sequence];
  }

  public int[] firstRows() {
    return Arrays.copyOf(starts, sequences());
  }

  public int[] lastRows() {
    return IntStream.range(0, sequences()).map(i -> starts[i + 1] - 1).toArray();
  }

  /** The sequence of each row. */
  public int[] owners() {
    int[] owners = new int[rows()];
    for (int i = 0; i < sequences(); i++) {
      Arrays.fill(owners, starts[i], starts[i + 1], i);
    }
    return owners;
  }

  /** Links each sequence to its rows. */
  public Links members() {
    return Links.grouping(owners(), sequences());
  }

  /** For each row, the row {@code offset} further on in its sequence, or -1 past either end. */
  public int[] shifted(int offset) {
    int[] shifted = new int[rows()];
    for (int i = 0; i < sequences(); i++) {
      for (int row = starts[i]; row < starts[i + 1]; row++) {
        int other = row + offset;
        shifted[row] = other >= starts[i] && other < starts[i + 1] ? other : -1;
      }
    }
    return shifted;
  }
}
