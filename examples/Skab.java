import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Scores detectors, with their defaults, on the Skoltech Anomaly Benchmark; see docs/anomaly.md.
 * Its arguments are the folder of that benchmark, and then the detectors.
 */
public final class Skab {
  private static final int TRAINING_ROWS = 400;

  /** The time and eight sensors. The label comes next, and no model sees it. */
  private static final int INPUTS = 9;

  static {
    // Before any logger exists. Each of the many runs would announce its columns.
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "error");
  }

  private static final Espalier ESPALIER = Espalier.builder().threads(1).build();

  /** Rows, by their label and their flag. */
  private static final class Counts {
    private final double[][] rows = new double[2][2];

    void add(boolean anomalous, boolean flagged) {
      rows[anomalous ? 1 : 0][flagged ? 1 : 0]++;
    }

    void print(String model, String files) {
      System.out.printf(
          Locale.ROOT,
          "| %s | %s | %.3f | %.1f | %.1f |%n",
          model,
          files,
          2 * rows[1][1] / (2 * rows[1][1] + rows[0][1] + rows[1][0]),
          100 * rows[0][1] / (rows[0][0] + rows[0][1]),
          100 * rows[1][0] / (rows[1][0] + rows[1][1]));
    }
  }

  private Skab() {}

  public static void main(String[] args) throws IOException {
    if (args.length < 2 || !Files.isDirectory(Path.of(args[0]))) {
      System.err.println("give the folder of the data, and one or more detectors");
      System.exit(2);
    }
    List<Path> files;
    try (Stream<Path> all = Files.walk(Path.of(args[0]))) {
      files =
          all.filter(file -> file.getFileName().toString().matches("\\d+\\.csv(\\.gz)?")).toList();
    }
    System.out.println(
        "| Detector | Files | F1 | False alarms, % | Missed, % |\n|---|---|---|---|---|");
    for (String model : Arrays.copyOfRange(args, 1, args.length)) {
      Counts all = new Counts();
      Counts even = new Counts();
      for (Path file : files) {
        boolean isEven = file.getFileName().toString().matches("\\d*[02468]\\..*");
        score(model, lines(file), isEven ? List.of(all, even) : List.of(all));
      }
      all.print(model, "all");
      even.print(model, "even");
    }
  }

  /** The scored rows are a file of their own, with no history from the training rows. */
  private static void score(String model, List<String> lines, List<Counts> counts) {
    String header = lines.get(0);
    List<String> scored = lines.subList(1 + TRAINING_ROWS, lines.size());
    Source training =
        Source.ofText("training.csv", table(header, lines.subList(1, 1 + TRAINING_ROWS)));
    try (Model trained = ESPALIER.train("anomaly", model).on(training).run()) {
      List<Prediction> answers = trained.predict(table(header, scored));
      for (int row = 0; row < scored.size(); row++) {
        boolean anomalous = scored.get(row).split(";", -1)[INPUTS].startsWith("1");
        boolean flagged = answers.get(row).number("score") > 0;
        counts.forEach(each -> each.add(anomalous, flagged));
      }
    }
  }

  private static String table(String header, List<String> rows) {
    return Stream.concat(Stream.of(header), rows.stream())
        .map(row -> String.join(";", Arrays.copyOf(row.split(";", -1), INPUTS)))
        .collect(Collectors.joining("\n"));
  }

  private static List<String> lines(Path file) throws IOException {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}
