import com.google.gson.Gson;
import com.google.gson.reflect.TypeToken;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/**
 * Sets the detectors, with their defaults, beside a rolling z-score on the real series of the
 * Numenta Anomaly Benchmark; see docs/anomaly.md. Its argument is the folder of that benchmark.
 */
public final class Nab {
  /** The benchmark's probationary share, which the detectors train on and nothing is scored on. */
  private static final double PROBATION = 0.15;

  /** A day, at the five minutes between most series' rows. */
  private static final int HISTORY = 288;

  /** The default window of oc-svm and svdd. */
  private static final int WINDOW = 16;

  static {
    // Before any logger exists. Each of the many runs would announce its columns.
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "error");
  }

  private static final Espalier ESPALIER = Espalier.builder().threads(1).build();

  /** Rows of a time and a value, and the first and last time of each anomaly's window. */
  private record Series(List<String> rows, List<List<String>> anomalies) {
    int probation() {
      return (int) (PROBATION * rows.size());
    }

    boolean anomalous(int row) {
      String time = rows.get(row).split(",", -1)[0] + ".000000";
      return anomalies.stream()
          .anyMatch(ends -> ends.get(0).compareTo(time) <= 0 && time.compareTo(ends.get(1)) <= 0);
    }

    IntStream scored(boolean anomalous) {
      return IntStream.range(probation(), rows.size()).filter(row -> anomalous(row) == anomalous);
    }

    double auc(double[] scores) {
      double[] normal = scored(false).mapToDouble(row -> scores[row]).toArray();
      return scored(true)
          .mapToDouble(
              row -> {
                double wins = 0;
                for (double other : normal) {
                  wins += Math.signum(scores[row] - other);
                }
                return (1 + wins / normal.length) / 2;
              })
          .average()
          .orElseThrow();
    }

    double[] detect(String model) {
      try (Model trained =
          ESPALIER.train("anomaly", model).on(table(probation())).set("order", "file").run()) {
        List<Double> scores = new ArrayList<>();
        trained.predict(
            table(rows.size()), answer -> scores.add((Double) answer.fields().get("score")));
        return scores.stream().mapToDouble(score -> score).toArray();
      }
    }

    Source table(int size) {
      return Source.ofText(
          "series.csv", "timestamp,value\n" + String.join("\n", rows.subList(0, size)));
    }

    /** How many deviations each value lies from the mean of those before it. */
    double[] zScores() {
      double[] values =
          rows.stream().mapToDouble(row -> Double.parseDouble(row.split(",", -1)[1])).toArray();
      double[] scores = new double[values.length];
      for (int row = 2; row < values.length; row++) {
        double[] past = Arrays.copyOfRange(values, Math.max(0, row - HISTORY), row);
        double mean = mean(past);
        double variance = mean(Arrays.stream(past).map(x -> (x - mean) * (x - mean)).toArray());
        scores[row] = Math.abs(values[row] - mean) / Math.sqrt(variance + 1e-12);
      }
      return scores;
    }
  }

  private Nab() {}

  public static void main(String[] args) throws IOException {
    if (args.length == 0 || !Files.isDirectory(Path.of(args[0]))) {
      System.err.println("give the folder of the data");
      System.exit(2);
    }
    Path folder = Path.of(args[0]);
    Map<String, List<List<String>>> anomalies =
        new Gson()
            .fromJson(text(folder.resolve("labels/combined_windows.json")), new TypeToken<>() {});
    Map<String, List<double[]>> groups = new TreeMap<>();
    for (String name : anomalies.keySet().stream().filter(key -> key.startsWith("real")).toList()) {
      List<String> rows = text(folder.resolve("data").resolve(name)).lines().skip(1).toList();
      Series series = new Series(rows, anomalies.get(name));
      if (series.scored(true).findAny().isPresent()) {
        groups
            .computeIfAbsent(name.split("/", -1)[0], group -> new ArrayList<>())
            .add(aucs(series));
      } else {
        System.err.println(name + " has no anomaly to find, and is left out");
      }
    }
    System.out.println(
        "| Group | Series | forecast-error | oc-svm | svdd | z-score | Its mean over 16 rows |\n|---|---|---|---|---|---|---|");
    groups.forEach(Nab::print);
    print("All", groups.values().stream().flatMap(List::stream).toList());
  }

  private static double[] aucs(Series series) {
    double[] z = series.zScores();
    double[] smoothed = new double[z.length];
    Arrays.setAll(
        smoothed, row -> mean(Arrays.copyOfRange(z, Math.max(0, row + 1 - WINDOW), row + 1)));
    return List.of(
            series.detect("forecast-error"),
            series.detect("oc-svm"),
            series.detect("svdd"),
            z,
            smoothed)
        .stream()
        .mapToDouble(series::auc)
        .toArray();
  }

  private static void print(String group, List<double[]> aucs) {
    System.out.printf(Locale.ROOT, "| %s | %d |", group, aucs.size());
    IntStream.range(0, aucs.get(0).length)
        .mapToDouble(column -> mean(aucs.stream().mapToDouble(each -> each[column]).toArray()))
        .forEach(auc -> System.out.printf(Locale.ROOT, " %.3f |", auc));
    System.out.println();
  }

  private static double mean(double[] values) {
    return Arrays.stream(values).average().orElseThrow();
  }

  private static String text(Path file) throws IOException {
    Path packed = Path.of(file + ".gz");
    try (InputStream in =
        Files.exists(packed)
            ? new GZIPInputStream(Files.newInputStream(packed))
            : Files.newInputStream(file)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
