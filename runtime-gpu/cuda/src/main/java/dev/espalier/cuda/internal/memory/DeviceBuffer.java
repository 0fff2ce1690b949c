package dev.espalier.cuda.internal.memory;

import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Matrix;
import java.util.Objects;

/** Floats in the GPU's memory. */
public final class DeviceBuffer implements Buffer {
  private final MemoryPool pool;
  private final long address;
  private final int size;
  private volatile boolean open = true;

  DeviceBuffer(MemoryPool pool, long address, int size) {
    this.pool = pool;
    this.address = address;
    this.size = size;
  }

  /** Where a matrix starts. It is checked here, since a kernel that strays ruins the context. */
  public static long address(Matrix matrix) {
    if (!(matrix.buffer() instanceof DeviceBuffer buffer)) {
      throw new IllegalArgumentException("the matrix is in the memory of another runtime");
    }
    if (!buffer.open) {
      throw new IllegalStateException("the buffer has been closed");
    }
    if (matrix.rows() > 0) {
      Objects.checkFromToIndex(matrix.offset(), end(matrix), buffer.size);
    }
    return buffer.address + (long) Float.BYTES * matrix.offset();
  }

  /** The index after a matrix's last element. */
  public static long end(Matrix matrix) {
    return matrix.offset() + (matrix.rows() - 1L) * matrix.stride() + matrix.columns();
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public void close() {
    open = false;
    pool.release(this, address);
  }
}
