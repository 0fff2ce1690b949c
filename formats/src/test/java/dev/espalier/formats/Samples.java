package dev.espalier.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Assumptions;

/** Sources for tests. */
public final class Samples {
  private Samples() {}

  static Source of(byte[] bytes) {
    return Source.of("sample", () -> new ByteArrayInputStream(bytes));
  }

  public static Source of(String text) {
    return Source.ofText("sample", text);
  }

  public static Source shared(String file) {
    String folder = System.getenv("ESPALIER_SHARED");
    Assumptions.assumeTrue(folder != null, "ESPALIER_SHARED does not name the public data");
    return Source.of(Path.of(folder, "data", file));
  }

  /** Reads a stream to its end, and closes it. */
  static <T> List<T> all(Stream<T> items) {
    try (items) {
      return items.toList();
    }
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (GZIPOutputStream zip = new GZIPOutputStream(out)) {
      zip.write(bytes);
    }
    return out.toByteArray();
  }

  /** Damages a few bytes, favouring those that mean something to a reader, and may cut the end. */
  static byte[] mutate(byte[] clean, RandomGenerator random) {
    byte[] marks = "\",;\t\n\r {}[]:\\0-".getBytes(StandardCharsets.UTF_8);
    byte[] bytes = clean.clone();
    for (int i = random.nextInt(4); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? marks[random.nextInt(marks.length)] : (byte) random.nextInt(256);
    }
    return random.nextInt(4) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
  }

  /** Reads mutations of a file, and returns how many were refused with a message that names it. */
  public static int refusals(byte[] clean, Consumer<Source> reader) {
    RandomGenerator random = new SplittableRandom(1);
    int refused = 0;
    for (int i = 0; i < 400; i++) {
      try {
        reader.accept(of(mutate(clean, random)));
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("sample:").hasMessageContaining("; ");
        refused++;
      }
    }
    return refused;
  }

  static void withLimit(String name, int value, Runnable test) {
    System.setProperty("espalier.limit." + name, String.valueOf(value));
    try {
      test.run();
    } finally {
      System.clearProperty("espalier.limit." + name);
    }
  }
}
