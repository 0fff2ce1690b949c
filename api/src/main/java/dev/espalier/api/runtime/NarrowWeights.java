package dev.espalier.api.runtime;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;

/** A matrix in 8 or 16 bits for each element, which never changes. */
public final class NarrowWeights {
  /** How the elements stand for weights. */
  public enum Storage {
    /** A signed byte, times the scale of its column. */
    BYTES_BY_COLUMN,
    /** A signed byte, times the scale of its row. */
    BYTES_BY_ROW,
    /** The upper half of a float, little-endian, with no scale. */
    BFLOAT16;

    public int bytes() {
      return this == BFLOAT16 ? 2 : 1;
    }

    /** How many scales a matrix has. */
    public int scales(int rows, int columns) {
      return switch (this) {
        case BYTES_BY_COLUMN -> columns;
        case BYTES_BY_ROW -> rows;
        case BFLOAT16 -> 0;
      };
    }
  }

  private final Storage storage;
  private final int rows;
  private final int columns;
  private final byte[] elements;
  private final float[] scales;

  /** Takes the elements row by row. It keeps both arrays, so nothing may change them later. */
  public NarrowWeights(Storage storage, int rows, int columns, byte[] elements, float[] scales) {
    if (elements.length != (long) rows * columns * storage.bytes()
        || scales.length != storage.scales(rows, columns)) {
      throw new IllegalArgumentException(
          "%s bytes and %s scales for [%s, %s] as %s"
              .formatted(elements.length, scales.length, rows, columns, storage));
    }
    this.storage = storage;
    this.rows = rows;
    this.columns = columns;
    this.elements = elements;
    this.scales = scales;
  }

  public Storage storage() {
    return storage;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  /** A read-only view of the elements, row by row. */
  public ByteBuffer elements() {
    return ByteBuffer.wrap(elements).asReadOnlyBuffer().order(ByteOrder.LITTLE_ENDIAN);
  }

  /** A read-only view of the scales. */
  public FloatBuffer scales() {
    return FloatBuffer.wrap(scales).asReadOnlyBuffer();
  }

  /** Writes {@code count} weights of a row, from a column on, to {@code target[at…]}. */
  public void widen(int row, int column, int count, float[] target, int at) {
    int first = row * columns + column;
    switch (storage) {
      case BYTES_BY_COLUMN -> {
        for (int i = 0; i < count; i++) {
          target[at + i] = elements[first + i] * scales[column + i];
        }
      }
      case BYTES_BY_ROW -> {
        float scale = scales[row];
        for (int i = 0; i < count; i++) {
          target[at + i] = elements[first + i] * scale;
        }
      }
      case BFLOAT16 -> {
        for (int i = 0, k = 2 * first; i < count; i++, k += 2) {
          target[at + i] = Float.intBitsToFloat(elements[k + 1] << 24 | (elements[k] & 0xFF) << 16);
        }
      }
    }
  }

  /** All the weights, row by row. */
  public double[] values() {
    double[] values = new double[rows * columns];
    float[] line = new float[columns];
    for (int row = 0; row < rows; row++) {
      widen(row, 0, columns, line, 0);
      for (int column = 0; column < columns; column++) {
        values[row * columns + column] = line[column];
      }
    }
    return values;
  }
}
