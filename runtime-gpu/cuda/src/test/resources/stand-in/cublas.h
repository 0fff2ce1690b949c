// The one product that is used, in column-major order as BLAS defines it.

enum { CUBLAS_NOT_INITIALIZED = 1, CUBLAS_INVALID_VALUE = 7, CUBLAS_INTERNAL_ERROR = 14 };

static std::map<Handle, Handle> streamOf;

#define CALL_ON_HANDLE()       \
  CALL(CUBLAS_INTERNAL_ERROR); \
  if (!inContext() || !is(handle, "cuBLAS")) return CUBLAS_NOT_INITIALIZED

EXPORT const char* cublasGetStatusName(int status) {
  return status == CUBLAS_NOT_INITIALIZED ? "CUBLAS_STATUS_NOT_INITIALIZED"
         : status == CUBLAS_INVALID_VALUE ? "CUBLAS_STATUS_INVALID_VALUE"
                                          : "CUBLAS_STATUS_INTERNAL_ERROR";
}

EXPORT int cublasCreate_v2(Handle* handle) {
  CALL(CUBLAS_INTERNAL_ERROR);
  if (!inContext()) return CUBLAS_NOT_INITIALIZED;
  *handle = create("cuBLAS");
  return 0;
}

EXPORT int cublasDestroy_v2(Handle handle) {
  CALL_ON_HANDLE();
  destroy(handle, "cuBLAS");
  return 0;
}

EXPORT int cublasSetStream_v2(Handle handle, Handle stream) {
  CALL_ON_HANDLE();
  streamOf[handle] = stream;
  return 0;
}

static bool isMatrix(const float* start, size_t rows, size_t columns, int stride) {
  return stride > 0 && (size_t) stride >= rows &&
         (rows * columns == 0 ||
          containing(deviceMemory, (uintptr_t) start, 4 * ((columns - 1) * stride + rows)));
}

EXPORT int cublasSgemm_v2(Handle handle, int transposeA, int transposeB, int m, int n, int k,
                          const float* alphaOnHost, const float* a, int lda, const float* b, int ldb,
                          const float* betaOnHost, float* c, int ldc) {
  CALL_ON_HANDLE();
  // Work on another stream would not be ordered with the kernels.
  bool valid = is(streamOf[handle], "stream") && (transposeA | transposeB | 1) == 1 && (m | n | k) >= 0 &&
               isMatrix(a, transposeA ? k : m, transposeA ? m : k, lda) &&
               isMatrix(b, transposeB ? n : k, transposeB ? k : n, ldb) && isMatrix(c, m, n, ldc);
  if (!valid) return CUBLAS_INVALID_VALUE;
  numbers["launches"]++;
  float alpha = *alphaOnHost, beta = *betaOnHost;
  queued.push_back([=] {
    size_t down = transposeA ? lda : 1, across = transposeA ? 1 : lda;
    for (size_t j = 0; j < (size_t) n; j++) {
      float* column = c + j * ldc;
      for (int i = 0; i < m; i++) column[i] = beta == 0 ? 0 : beta * column[i];
      for (size_t l = 0; l < (size_t) k; l++) {
        float factor = alpha * (transposeB ? b[l * ldb + j] : b[j * ldb + l]);
        for (int i = 0; i < m; i++) column[i] += factor * a[l * across + i * down];
      }
    }
  });
  return 0;
}
