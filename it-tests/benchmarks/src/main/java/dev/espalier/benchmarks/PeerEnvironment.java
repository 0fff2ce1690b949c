package dev.espalier.benchmarks;

import dev.espalier.simd.SimdRuntime;
import java.util.Map;

/** The variables that set each peer up at its best. */
final class PeerEnvironment {
  private PeerEnvironment() {}

  /** ONNX Runtime has no way to be held to AVX2. */
  static void set(Map<String, String> environment, boolean avx2) {
    environment.put("DJL_OFFLINE", "true");
    environment.put("OPT_OUT_TRACKING", "true");
    environment.put("JAX_PLATFORMS", "cpu");
    environment.put("THREADS", String.valueOf(Side.ALL.count()));
    environment.put("OMP_NUM_THREADS", String.valueOf(Side.ALL.count()));
    // Otherwise PyTorch maps and unmaps its large arrays at every call.
    environment.put("MALLOC_MMAP_THRESHOLD_", "1000000000");
    environment.put("MALLOC_TRIM_THRESHOLD_", "4000000000");
    if (avx2) {
      environment.put("ATEN_CPU_CAPABILITY", "avx2");
      environment.put("ONEDNN_MAX_CPU_ISA", "AVX2");
      environment.put("MKL_ENABLE_INSTRUCTIONS", "AVX2");
      environment.put("XLA_FLAGS", "--xla_cpu_max_isa=AVX2");
    } else if (SimdRuntime.vectorBits() == 512) {
      // ND4J's OpenBLAS is too old to recognise recent processors.
      environment.put("OPENBLAS_CORETYPE", "SkylakeX");
    }
  }
}
