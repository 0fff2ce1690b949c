package dev.espalier.cuda.internal.driver;

import java.util.List;

/** What is used of {@code cublas_api.h}. See {@link Binding} for the types. */
public interface Cublas {
  int CUBLAS_STATUS_ALLOC_FAILED = 3;
  int CUBLAS_OP_N = 0;
  int CUBLAS_OP_T = 1;

  static Cublas load(String file) {
    return Binding.of(
        Cublas.class,
        List.of(file),
        CUBLAS_STATUS_ALLOC_FAILED,
        Binding.namedBy("cublasGetStatusName"));
  }

  void cublasCreate_v2(long[] handle);

  void cublasDestroy_v2(long handle);

  void cublasSetStream_v2(long handle, long stream);

  void cublasSgemm_v2(
      long handle,
      int transposeA,
      int transposeB,
      int m,
      int n,
      int k,
      float[] alpha,
      long a,
      int strideA,
      long b,
      int strideB,
      float[] beta,
      long c,
      int strideC);
}
