package dev.espalier.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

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
    PeerEnvironment.set(builder.environment(), avx2);
    return builder;
  }
}
