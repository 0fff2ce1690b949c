package dev.espalier.outside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** What a JVM of its own did. */
record Java(int status, String out, String err) {
  static final String VECTORS = "--add-modules=jdk.incubator.vector";

  static Java run(Path folder, Object... arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    // These runs last seconds, so what saves the collector's and the compiler's time pays.
    command.addAll(
        List.of("-XX:+UseSerialGC", "-XX:FreqInlineSize=60", "-XX:InlineSmallCode=1000"));
    Stream.of(arguments).forEach(argument -> command.add(argument.toString()));
    return start(folder, new ProcessBuilder(command));
  }

  static Java start(Path folder, ProcessBuilder builder) throws IOException, InterruptedException {
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("whether it ended").isTrue();
    } finally {
      process.destroyForcibly();
    }
    return new Java(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** Standard output, provided that it succeeded. */
  String result() {
    assertThat(status).as(err).isZero();
    return out;
  }
}
