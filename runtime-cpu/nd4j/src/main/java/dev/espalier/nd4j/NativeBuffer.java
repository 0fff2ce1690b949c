package dev.espalier.nd4j;

import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Matrix;
import java.util.Objects;
import java.util.function.Consumer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;

/** Memory off the heap, which is freed when it is closed. */
final class NativeBuffer implements Buffer {
  private final int size;
  private final INDArray array;
  private final Consumer<NativeBuffer> onClose;
  private volatile boolean open = true;

  NativeBuffer(DataType type, int size, Consumer<NativeBuffer> onClose) {
    this.size = size;
    this.array = Nd4j.createUninitializedDetached(type, Math.max(size, 1));
    this.onClose = onClose;
  }

  /**
   * The elements of a matrix that has rows, in place. Native code checks no bounds, so this does.
   */
  static INDArray view(Matrix matrix) {
    NativeBuffer buffer = (NativeBuffer) matrix.buffer();
    if (!buffer.open) {
      throw new IllegalStateException("the buffer has been closed");
    }
    long extent = (matrix.rows() - 1L) * matrix.stride() + matrix.columns();
    Objects.checkFromIndexSize(matrix.offset(), extent, buffer.size);
    return Nd4j.create(
        buffer.array.data(),
        new long[] {matrix.rows(), matrix.columns()},
        new long[] {matrix.isDense() ? matrix.columns() : matrix.stride(), 1},
        matrix.offset(),
        matrix.isDense() ? 1 : 0,
        'c');
  }

  static INDArray row(Matrix matrix, int row) {
    return view(matrix.rows(row, row + 1));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public synchronized void close() {
    if (open) {
      open = false;
      array.close();
      onClose.accept(this);
    }
  }
}
