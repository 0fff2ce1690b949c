package dev.espalier.matrix;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Jazzer's way in to one of the {@link Readers}. See docs/building.md. */
public final class Fuzz {
  private static Readers.Reader reader;

  private Fuzz() {}

  /** Prints the readers' names. */
  public static void main(String[] unused) {
    Readers.names().forEach(System.out::println);
  }

  /** Takes the reader's name, and the folder of Jazzer's corpus, to which it adds the seed. */
  public static void fuzzerInitialize(String[] arguments) throws IOException {
    reader = new Readers(Files.createTempDirectory("espalier-fuzz")).get(arguments[0]);
    Files.write(Path.of(arguments[1], "seed"), reader.seed().get());
  }

  public static void fuzzerTestOneInput(byte[] bytes) {
    reader.attempt(bytes);
  }
}
