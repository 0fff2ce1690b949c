package dev.espalier.cuda.internal.memory;

import dev.espalier.api.Links;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.cuda.internal.driver.Device;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Device memory for the length of one call. */
public final class Scratch implements AutoCloseable {
  private final Device device;
  private final MemoryPool pool;
  private final IndexCache indices;
  private final List<Buffer> buffers = new ArrayList<>();

  public Scratch(Device device, MemoryPool pool, IndexCache indices) {
    this.device = device;
    this.pool = pool;
    this.indices = indices;
  }

  public Matrix matrix(int rows, int columns) {
    Buffer buffer = pool.allocate(Math.multiplyExact(rows, columns));
    buffers.add(buffer);
    return Matrix.dense(buffer, 0, rows, columns);
  }

  public Matrix zeros(int rows, int columns) {
    Matrix matrix = matrix(rows, columns);
    device.driver.cuMemsetD32Async(
        DeviceBuffer.address(matrix), 0, (long) rows * columns, device.stream);
    return matrix;
  }

  /** Returns the address of a copy on the device. The array must not change. */
  public long upload(int[] words) {
    return indices.address(words);
  }

  /** The {@code Links} of {@code common.cu}. */
  public Arguments links(Links links) {

    int starts = links.rows() + 1;
    int[] words = new int[starts + links.start(links.rows())];
    Arrays.setAll(words, i -> i < starts ? links.start(i) : links.source(i - starts));
    long address = upload(words);
    return new Arguments().wide(address).wide(address + (long) Integer.BYTES * starts);
  }

  @Override
  public void close() {
    buffers.forEach(Buffer::close);
    indices.trim();
  }
}
