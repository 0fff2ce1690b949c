package dev.espalier.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.espalier.spark.Samples.Labelled;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;

/** TREC's questions, with their six coarse classes. */
final class Trec {
  private Trec() {}

  /** Reads "train" or "test". */
  static List<Labelled> read(String split) throws IOException {
    String shared = System.getenv().getOrDefault("ESPALIER_SHARED", "");
    assumeTrue(!shared.isEmpty(), "ESPALIER_SHARED is not set, so there is no TREC");
    Path file = Path.of(shared, "data", "trec", "TREC." + split + ".all.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(file))) {
      return new String(in.readAllBytes(), ISO_8859_1)
          .lines()
          .map(line -> new Labelled(line.substring(2), line.substring(0, 1)))
          .toList();
    }
  }
}
