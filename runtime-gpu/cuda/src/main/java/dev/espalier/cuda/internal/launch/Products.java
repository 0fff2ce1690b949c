package dev.espalier.cuda.internal.launch;

import dev.espalier.api.runtime.Matrix;
import dev.espalier.cuda.internal.driver.Cublas;
import dev.espalier.cuda.internal.driver.Device;
import dev.espalier.cuda.internal.memory.DeviceBuffer;

/**
 * Matrix products, by cuBLAS. It counts in columns, and so sees each matrix transposed. Asking it
 * for Cᵀ = Bᵀ × Aᵀ gives C = A × B with nothing moved.
 */
public final class Products {
  private final Cublas cublas;
  private final long handle;

  public Products(Device device, Cublas cublas) {
    this.cublas = cublas;
    long created = Device.result(cublas::cublasCreate_v2);
    device.onClose(() -> cublas.cublasDestroy_v2(created));
    handle = created;
    cublas.cublasSetStream_v2(handle, device.stream);
  }

  public void multiply(
      Matrix left, boolean leftTransposed, Matrix right, Matrix target, boolean add) {
    multiply(left, leftTransposed, right, false, target, add);
  }

  /** target = left × rightᵀ. */
  void multiplyTransposed(Matrix left, Matrix right, Matrix target) {
    multiply(left, false, right, true, target, false);
  }

  private void multiply(
      Matrix left,
      boolean leftTransposed,
      Matrix right,
      boolean rightTransposed,
      Matrix target,
      boolean add) {
    if (target.rows() > 0) {
      cublas.cublasSgemm_v2(
          handle,
          rightTransposed ? Cublas.CUBLAS_OP_T : Cublas.CUBLAS_OP_N,
          leftTransposed ? Cublas.CUBLAS_OP_T : Cublas.CUBLAS_OP_N,
          target.columns(),
          target.rows(),
          rightTransposed ? right.columns() : right.rows(),
          new float[] {1},
          DeviceBuffer.address(right),
          stride(right),
          DeviceBuffer.address(left),
          stride(left),
          new float[] {add ? 1 : 0},
          DeviceBuffer.address(target),
          stride(target));
    }
  }

  /** A matrix of one row may have any stride, but cuBLAS checks it all the same. */
  private static int stride(Matrix matrix) {
    return Math.max(matrix.stride(), matrix.columns());
  }
}
