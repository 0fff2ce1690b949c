package dev.espalier.api;

import java.util.Arrays;

/**
 * For each row of a result, the rows that it is made from: none, one or many. Looking up words,
 * pooling sequences and reading a node's children are all sums over links.
 */
public final class Links {
  private final int[] starts;
  private final int[] sources;

  private Links(int[] starts, int[] sources) {
    this.starts = starts;
    this.sources = sources;
  }

  /** Row i reads {@code sources[i]}, or nothing where that is -1. */
  public static Links single(int... sources) {
    int[] starts = new int[sources.length + 1];
    int[] present = new int[sources.length];
    int count = 0;
    for (int row = 0; row < sources.length; row++) {
      if (sources[row] < -1) {
        throw new IllegalArgumentException("row " + row + " links to row " + sources[row]);
      }
      if (sources[row] >= 0) {
        present[count++] = sources[row];
      }
      starts[row + 1] = count;
    }
    return new Links(starts, count == present.length ? present : Arrays.copyOf(present, count));
  }

  /** Row i reads every row j with {@code targets[j] == i}; a target of -1 is read by none. */
  public static Links grouping(int[] targets, int rows) {
    return single(targets).reversed(rows);
  }

  /** Row {@code targets[i]} reads row {@code sources[i]}, for each i. */
  public static Links pairs(int[] targets, int[] sources, int rows) {
    if (targets.length != sources.length) {
      throw new IllegalArgumentException(
          targets.length + " targets for " + sources.length + " sources");
    }
    int[] starts = new int[rows + 1];
    for (int i = 0; i < targets.length; i++) {
      if (targets[i] < 0 || targets[i] >= rows || sources[i] < 0) {
        throw new IllegalArgumentException(
            "cannot link row " + targets[i] + " of " + rows + " to row " + sources[i]);
      }
      starts[targets[i] + 1]++;
    }
    for (int row = 0; row < rows; row++) {
      starts[row + 1] += starts[row];
    }
    int[] next = Arrays.copyOf(starts, rows);
    int[] grouped = new int[sources.length];
    for (int i = 0; i < targets.length; i++) {
      grouped[next[targets[i]]++] = sources[i];
    }
    return new Links(starts, grouped);
  }

  public int rows() {
    return starts.length - 1;
  }

  /** The links of a row are numbered from {@code start(row)} up to {@code start(row + 1)}. */
  public int start(int row) {
    return starts[row];
  }

  public int source(int link) {
    return sources[link];
  }

  /** The row that each link reads. */
  public int[] sources() {
    return sources.clone();
  }

  /** The row that each link belongs to. */
  public int[] targets() {
    int[] targets = new int[sources.length];
    for (int row = 0; row < rows(); row++) {
      Arrays.fill(targets, starts[row], starts[row + 1], row);
    }
    return targets;
  }

  /** The same links, followed the other way. */
  public Links reversed(int sourceRows) {
    return pairs(sources, targets(), sourceRows);
  }
}
