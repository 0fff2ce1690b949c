package dev.espalier.cuda.internal.memory;

import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.NarrowWeights.Storage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;

/** Narrow weights in the GPU's memory: their scales, and then their elements. */
public final class QuantizedBuffer implements Buffer {
  private final Storage storage;
  private final int rows;
  private final int columns;
  private final Matrix words;

  public QuantizedBuffer(NarrowWeights weights, MemoryPool pool, Transfers transfers) {
    storage = weights.storage();
    rows = weights.rows();
    columns = weights.columns();
    int scales = storage.scales(rows, columns);
    int[] all =
        new int[scales + (weights.elements().remaining() + Integer.BYTES - 1) / Integer.BYTES];
    ByteBuffer bytes =
        ByteBuffer.allocate(all.length * Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asFloatBuffer().put(weights.scales());
    bytes.position(scales * Float.BYTES).put(weights.elements()).rewind().asIntBuffer().get(all);
    words = Matrix.dense(pool.allocate(all.length), 0, 1, all.length);
    transfers.upload(all, DeviceBuffer.address(words));
  }

  public Storage storage() {
    return storage;
  }

  /** The address of a view's first element. */
  public long elements(Matrix view) {
    if (view.rows() > 0) {
      Objects.checkFromToIndex(view.offset(), DeviceBuffer.end(view), size());
    }
    return DeviceBuffer.address(words)
        + (long) Float.BYTES * storage.scales(rows, columns)
        + (long) storage.bytes() * view.offset();
  }

  /** The address of that element's scale, or 0 if it has none. */
  public long scales(Matrix view) {
    return switch (storage) {
      case BYTES_BY_COLUMN ->
          DeviceBuffer.address(words) + (long) Float.BYTES * (view.offset() % columns);
      case BYTES_BY_ROW ->
          DeviceBuffer.address(words) + (long) Float.BYTES * (view.offset() / columns);
      case BFLOAT16 -> 0;
    };
  }

  @Override
  public int size() {
    return rows * columns;
  }

  @Override
  public boolean isNarrow() {
    return true;
  }

  @Override
  public void close() {
    words.buffer().close();
  }
}
