package dev.espalier.cuda.internal.memory;

import dev.espalier.api.runtime.Matrix;
import java.util.Arrays;

/** The fields of a C struct, laid out as a compiler for a little-endian machine would. */
public final class Arguments {
  private int[] words = new int[32];
  private int size;

  public Arguments integer(int value) {
    if (size == words.length) {
      words = Arrays.copyOf(words, 2 * size);
    }
    words[size++] = value;
    return this;
  }

  public Arguments flag(boolean value) {
    return integer(value ? 1 : 0);
  }

  public Arguments real(double value) {
    return integer(Float.floatToRawIntBits((float) value));
  }

  /** A pointer, or another field of 64 bits. */
  public Arguments wide(long value) {
    return align().integer((int) value).integer((int) (value >>> Integer.SIZE));
  }

  /** The {@code Rows} of {@code common.cu}. */
  public Arguments rows(Matrix matrix) {
    return wide(DeviceBuffer.address(matrix)).wide(matrix.stride());
  }

  /** A struct that holds a pointer, as all here do. */
  public Arguments struct(Arguments fields) {
    align();
    for (int i = 0; i < fields.size; i++) {
      integer(fields.words[i]);
    }
    return align();
  }

  public int bytes() {
    return Integer.BYTES * size;
  }

  public int[] words() {
    return Arrays.copyOf(words, size);
  }

  private Arguments align() {
    return size % 2 == 0 ? this : integer(0);
  }
}
