package dev.espalier.core.internal.store;

import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.NarrowWeights.Storage;
import dev.espalier.core.internal.io.Safetensors;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;

/** Rounds one matrix to the nearest narrow weights, a row at a time. */
final class Rounding {
  /** Training leaves no weight near this. A larger one stands for infinity, as in a mask. */
  private static final float HUGE = 1000;

  private static final int LARGEST_BYTE = 127;

  private Rounding() {}

  /** Returns nothing for a matrix whose very numbers matter: a mask, or whole numbers. */
  static Optional<NarrowWeights> of(Safetensors.Array matrix, Storage storage) {
    int rows = matrix.shape().get(0);
    int columns = matrix.shape().get(1);
    float[] line = new float[columns];
    float[] scales = new float[storage.scales(rows, columns)];
    boolean whole = true;
    float largest = 0;
    for (int row = 0; row < rows; row++) {
      matrix.read(row * columns, line);
      for (int column = 0; column < columns; column++) {
        float size = Math.abs(line[column]);
        whole &= size == (int) size;
        largest = Math.max(largest, size);
        if (storage != Storage.BFLOAT16) {
          int scale = storage == Storage.BYTES_BY_ROW ? row : column;
          scales[scale] = Math.max(scales[scale], size / LARGEST_BYTE);
        }
      }
    }
    if (Float.isNaN(largest) || largest >= HUGE || (whole && largest > 0)) {
      return Optional.empty();
    }

    byte[] elements = new byte[rows * columns * storage.bytes()];
    ByteBuffer target = ByteBuffer.wrap(elements).order(ByteOrder.LITTLE_ENDIAN);
    for (int row = 0; row < rows; row++) {
      matrix.read(row * columns, line);
      for (int column = 0; column < columns; column++) {
        switch (storage) {
          case BYTES_BY_COLUMN -> target.put(steps(line[column], scales[column]));
          case BYTES_BY_ROW -> target.put(steps(line[column], scales[row]));
          case BFLOAT16 -> target.putShort(upperHalf(line[column]));
        }
      }
    }
    return Optional.of(new NarrowWeights(storage, rows, columns, elements, scales));
  }

  /** A scale that is denormal is inexact, so the quotient may be out of range. */
  private static byte steps(float weight, float scale) {
    double steps = scale == 0 ? 0 : Math.rint(weight / scale);
    return (byte) Math.max(-LARGEST_BYTE, Math.min(LARGEST_BYTE, steps));
  }

  /** To the nearest, and to the even one of two. */
  private static short upperHalf(float weight) {
    int bits = Float.floatToRawIntBits(weight);
    return (short) ((bits + 0x7FFF + (bits >>> 16 & 1)) >>> 16);
  }
}
