package dev.espalier.forecast;

import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import java.time.LocalDate;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Small tables, and models of them. */
final class Tables {
  static final LocalDate START = LocalDate.of(2023, 1, 1);

  private static final Espalier ESPALIER = Espalier.builder().threads(1).build();

  private Tables() {}

  static String rows(int from, int to, IntFunction<String> row) {
    return IntStream.range(from, to)
        .mapToObj(i -> row.apply(i) + "\n")
        .collect(Collectors.joining());
  }

  static double weekly(int day) {
    return 50 + 10 * Math.sin(2 * Math.PI * day / 7);
  }

  static double noise(int seed) {
    return new SplittableRandom(seed).nextGaussian();
  }

  static Training training(Source table) {
    return ESPALIER.train("forecast", "gru").on(table).set("hidden", 8).set("train.epochs", 2);
  }

  static Training training(String table) {
    return training(Source.ofText("train.csv", table));
  }

  static List<String> lines(Model model, String table) {
    return model.predict(table).stream().flatMap(answer -> answer.text().lines()).toList();
  }

  /** The last cell of each line below the header. */
  static double[] values(List<String> lines) {
    return lines.stream()
        .skip(1)
        .mapToDouble(line -> Double.parseDouble(line.replaceFirst(".*,", "")))
        .toArray();
  }
}
