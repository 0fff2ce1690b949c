package dev.espalier.cuda.internal.memory;

import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.cuda.internal.driver.CudaException;
import dev.espalier.cuda.internal.driver.Device;
import java.nio.IntBuffer;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Keeps the latest arrays of indices on the device. Every layer of a model follows the same few
 * links, and so each is copied in once for a batch.
 */
public final class IndexCache {
  private static final int MAX_ARRAYS = 256;
  private static final long MAX_WORDS = 1 << 22;

  private final MemoryPool pool;
  private final Transfers transfers;

  /** By their contents, the longest unused first. */
  private final Map<IntBuffer, Matrix> copies = new LinkedHashMap<>(16, 0.75f, true);

  private long words;

  public IndexCache(Device device, MemoryPool pool, Transfers transfers) {
    this.pool = pool;
    this.transfers = transfers;
    device.onClose(() -> words = 0);
  }

  /** Returns the address of a copy, which lasts until {@link #trim}. The array must not change. */
  long address(int[] array) {
    return DeviceBuffer.address(
        copies.computeIfAbsent(IntBuffer.wrap(array), key -> upload(array)));
  }

  private Matrix upload(int[] array) {
    Matrix copy = Matrix.dense(pool.allocate(array.length), 0, 1, array.length);
    try {
      transfers.upload(array, DeviceBuffer.address(copy));
    } catch (CudaException e) {
      copy.buffer().close();
      throw e;
    }
    words += array.length;
    return copy;
  }

  void trim() {
    Iterator<Matrix> oldest = copies.values().iterator();
    while (copies.size() > MAX_ARRAYS || words > MAX_WORDS) {
      Buffer buffer = oldest.next().buffer();
      oldest.remove();
      words -= buffer.size();
      buffer.close();
    }
  }

  public long bytes() {
    return Integer.BYTES * words;
  }
}
