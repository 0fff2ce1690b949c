package dev.espalier.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the command line in a process of its own, whose streams go to files in a folder. */
record Jvm(Path folder, List<String> prefix) {
  /** With the given options for Java, such as a heap size. */
  static Jvm with(Path folder, String... options) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // So short a run is over sooner on plain loops, and need not be told that it is on them.
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.add("-Dorg.slf4j.simpleLogger.log.dev.espalier.simd.SimdRuntime=error");
    command.addAll(List.of(options));
    command.addAll(
        List.of(
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName()));
    return new Jvm(folder, command);
  }

  /** The same, where writing past so many blocks of a file fails, as it does on a full disk. */
  Jvm limitedTo(int blocks) {
    return new Jvm(
        folder,
        Stream.concat(
                Stream.of("sh", "-c", "ulimit -f " + blocks + "; exec \"$@\"", "sh"),
                prefix.stream())
            .toList());
  }

  /** Takes a line as {@link Outcome#of} does. */
  Process start(String line, Object... values) throws IOException {
    return new ProcessBuilder(
            Stream.concat(prefix.stream(), Outcome.words(line, values).stream()).toList())
        .redirectOutput(folder.resolve("out").toFile())
        .redirectError(folder.resolve("err").toFile())
        .start();
  }

  Outcome run(String line, Object... values) throws IOException, InterruptedException {
    Process process = start(line, values);
    try {
      return new Outcome(process.waitFor(), out(), err());
    } finally {
      process.destroyForcibly();
    }
  }

  String out() throws IOException {
    return Files.readString(folder.resolve("out"));
  }

  /** Without the JVM's own warnings. */
  String err() throws IOException {
    return Files.readString(folder.resolve("err")).replaceAll("(?m)^WARNING: .*\\R", "");
  }
}
