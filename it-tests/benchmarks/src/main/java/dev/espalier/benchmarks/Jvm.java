package dev.espalier.benchmarks;

import dev.espalier.simd.SimdRuntime;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A way to start Java. */
record Jvm(Path home, boolean avx2) {
  static Jvm current() {
    return new Jvm(Path.of(System.getProperty("java.home")), false);
  }

  /** Starts a class of this module, with each peer set up at its best. */
  ProcessBuilder running(Class<?> main, String... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                home.resolve("bin/java").toString(),
                "--add-modules=jdk.incubator.vector",
                "--enable-native-access=ALL-UNNAMED",
                "-XX:+UseG1GC",
                "-Dslf4j.internal.verbosity=ERROR",
                "-Dorg.slf4j.simpleLogger.defaultLogLevel=error",
                "-Dorg.bytedeco.javacpp.maxPhysicalBytes=0",
                "-cp",
                System.getProperty("java.class.path")));
    if (avx2) {
      command.add("-XX:UseAVX=2");
    }
    command.add(main.getName());
    command.addAll(List.of(arguments));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.INHERIT);
    Map<String, String> environment = builder.environment();
    environment.put("DJL_OFFLINE", "true");
    environment.put("OPT_OUT_TRACKING", "true");
    environment.put("OMP_NUM_THREADS", String.valueOf(Side.ALL.count()));
    // Otherwise PyTorch maps and unmaps its large arrays at every call.
    environment.put("MALLOC_MMAP_THRESHOLD_", "1000000000");
    environment.put("MALLOC_TRIM_THRESHOLD_", "4000000000");
    if (avx2) {
      environment.put("ATEN_CPU_CAPABILITY", "avx2");
      environment.put("ONEDNN_MAX_CPU_ISA", "AVX2");
      environment.put("MKL_ENABLE_INSTRUCTIONS", "AVX2");
    } else if (SimdRuntime.vectorBits() == 512) {
      // ND4J's OpenBLAS is too old to recognise recent processors.
      environment.put("OPENBLAS_CORETYPE", "SkylakeX");
    }
    return builder;
  }
}
