package dev.espalier.simd.internal.products;

import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.NarrowWeights.Storage;
import dev.espalier.simd.internal.loops.PairLoops;
import dev.espalier.simd.internal.memory.HeapBuffer;
import dev.espalier.simd.internal.memory.QuantizedBuffer;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/**
 * Narrow weights, packed for products in the strips of {@link PairLoops}. A byte is exact in the
 * upper half of a float, and is widened sooner from there. Its scale waits for the end of the sum.
 */
public final class PairedStrips implements Buffer {
  private static final int HALF = PairLoops.CHOSEN.half();

  /** The columns of a strip. */
  static final int WIDTH = 2 * HALF;

  /** For each column, up to the end of the last strip. */
  final float[] scales;

  /** From one strip to the next. A spare row puts them in different sets of the cache. */
  final int step;

  private final Matrix pairs;

  private PairedStrips(int depth, int columns, Allocator memory) {
    scales = new float[HeapBuffer.roundUp(columns, WIDTH)];
    step = (depth + 1) * HALF;
    pairs = memory.allocate(scales.length / WIDTH, step);
    Arrays.fill(array(), start(0), start(scales.length), 0);
  }

  /**
   * Blocks that cannot be paired, as when a scale changes along a sum, go to the panels as floats.
   */
  public static Factor pack(
      List<Matrix> blocks, boolean transposed, boolean stacked, Allocator memory, Panels panels) {
    if (stacked || !blocks.stream().allMatch(block -> canPair(block, transposed))) {
      List<Matrix> wide =
          blocks.stream()
              .map(
                  block ->
                      block.buffer() instanceof QuantizedBuffer held ? held.widened(block) : block)
              .toList();
      return panels.pack(wide, transposed, stacked, memory);
    }
    int depth = transposed ? blocks.get(0).columns() : blocks.get(0).rows();
    int columns = blocks.stream().mapToInt(transposed ? Matrix::rows : Matrix::columns).sum();
    PairedStrips strips = new PairedStrips(depth, columns, memory);
    int first = 0;
    for (Matrix block : blocks) {
      strips.fill(block, transposed, first);
      first += transposed ? block.rows() : block.columns();
    }
    return new Factor(Matrix.dense(strips, 0, depth, columns), depth, columns);
  }

  private static boolean canPair(Matrix block, boolean transposed) {
    return block.buffer() instanceof QuantizedBuffer held
        && held.weights().storage()
            != (transposed ? Storage.BYTES_BY_COLUMN : Storage.BYTES_BY_ROW);
  }

  /** Puts a block in the columns from {@code first} on. */
  private void fill(Matrix block, boolean transposed, int first) {
    QuantizedBuffer held = (QuantizedBuffer) block.buffer();
    NarrowWeights weights = held.weights();
    boolean bytes = weights.storage() != Storage.BFLOAT16;
    int columns = transposed ? block.rows() : block.columns();
    if (bytes) {
      weights.scales().get(transposed ? held.top(block) : held.left(block), scales, first, columns);
    } else {
      Arrays.fill(scales, first, first + columns, 1);
    }
    ByteBuffer elements = weights.elements();
    int size = weights.storage().bytes();
    byte[] line = new byte[block.columns() * size];
    for (int row = 0; row < block.rows(); row++) {
      elements.get((block.offset() + row * block.stride()) * size, line);
      fillLine(line, bytes, transposed, transposed ? 0 : row, transposed ? first + row : first);
    }
  }

  /** One row of a block, from a place on, across the columns or else down one. */
  private void fillLine(byte[] line, boolean bytes, boolean down, int depth, int first) {
    float[] array = array();
    int origin = start(0);
    for (int i = 0, count = bytes ? line.length : line.length / 2; i < count; i++) {
      int bits =
          bytes
              ? Float.floatToRawIntBits(line[i])
              : line[2 * i + 1] << 24 | (line[2 * i] & 0xFF) << 16;
      int column = down ? first : first + i;
      int at = origin + column / WIDTH * step + (down ? i : depth) * HALF + column % HALF;
      int half = column % WIDTH < HALF ? bits >>> 16 : bits;
      array[at] = Float.intBitsToFloat(Float.floatToRawIntBits(array[at]) | half);
    }
  }

  float[] array() {
    return HeapBuffer.array(pairs);
  }

  /** The index of the strip that holds a column. */
  int start(int column) {
    return HeapBuffer.start(pairs, column / WIDTH);
  }

  @Override
  public int size() {
    return pairs.rows() * step;
  }

  /** The memory is its allocator's. */
  @Override
  public void close() {}
}
