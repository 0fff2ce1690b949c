package dev.espalier.series;

import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Training;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs and tables for tests. */
final class Samples {
  static final Espalier ESPALIER = Espalier.builder().threads(1).build();

  private Samples() {}

  static Training small(String model) {
    return ESPALIER.train("regress", model).set("hidden", 8).set("window", 3);
  }

  /** The rows from {@code from} up to {@code to}, under a header. */
  static Source table(String header, int from, int to, IntFunction<String> row) {
    return Source.ofText(
        "table",
        IntStream.range(from, to)
            .mapToObj(row)
            .collect(Collectors.joining("\n", header + "\n", "")));
  }

  /** A number between -1 and 1 that the ones before it say nothing about. */
  static double noise(int index) {
    return new SplittableRandom(index).nextDouble(-1, 1);
  }

  /** Columns x and y, where y depends on this row's x and on the one before, in large units. */
  static String lagged(int t) {
    return noise(t) + "," + (5000 + 100 * (noise(t) - noise(t - 1)));
  }
}
