package dev.espalier.api.runtime;

import java.util.Objects;

/** A row-major view of a buffer: element (i, j) is at {@code offset + i * stride + j}. */
public record Matrix(Buffer buffer, int offset, int rows, int columns, int stride) {
  public static Matrix dense(Buffer buffer, int offset, int rows, int columns) {
    return new Matrix(buffer, offset, rows, columns, columns);
  }

  public Matrix rows(int from, int to) {
    Objects.checkFromToIndex(from, to, rows);
    return new Matrix(buffer, offset + from * stride, to - from, columns, stride);
  }

  public Matrix columns(int from, int to) {
    Objects.checkFromToIndex(from, to, columns);
    return new Matrix(buffer, offset + from, rows, to - from, stride);
  }

  /** Whether the rows follow one another with no gap. */
  public boolean isDense() {
    return stride == columns || rows <= 1;
  }
}
