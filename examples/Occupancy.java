import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/**
 * Measures the occupancy row of Ergen and Kozat's Table I; see docs/anomaly.md. Its arguments are
 * the folder of the data and, if not 5, the number of seeds.
 */
public final class Occupancy {
  private static final List<String> FILES =
      List.of("datatest.txt", "datatraining.txt", "datatest2.txt");
  private static final int MINUTES = 10;
  private static final List<Double> RATES = List.of(0.001, 0.01, 0.05);

  static {
    // Before any logger exists. Each of the many runs would announce its columns.
    System.setProperty("org.slf4j.simpleLogger.defaultLogLevel", "error");
  }

  private static final Espalier ESPALIER = Espalier.builder().threads(1).build();

  /** Each row has the five readings and, last, 1 if the room is occupied. */
  private record Sequence(List<String> rows) {
    boolean occupied() {
      return rows.stream().anyMatch(row -> row.endsWith("1"));
    }
  }

  private record Split(List<Sequence> first, List<Sequence> second) {
    /** Both parts get the same share of anomalies. */
    static Split of(List<Sequence> all, double share) {
      Split split = new Split(new ArrayList<>(), new ArrayList<>());
      for (boolean occupied : List.of(false, true)) {
        List<Sequence> kind = only(all, occupied);
        int cut = (int) Math.round(share * kind.size());
        split.first.addAll(kind.subList(0, cut));
        split.second.addAll(kind.subList(cut, kind.size()));
      }
      return split;
    }
  }

  private record Detector(String cell, String model, String method, int seed) {
    /** Labels serve only to choose the rate, by twofold cross-validation on the training part. */
    double testAuc(Split split) {
      Split folds = Split.of(split.first, 0.5);
      List<Double> aucs =
          RATES.stream()
              .map(
                  rate ->
                      auc(rate, folds.first, folds.second) + auc(rate, folds.second, folds.first))
              .toList();
      return auc(RATES.get(aucs.indexOf(Collections.max(aucs))), split.first, split.second);
    }

    double auc(double rate, List<Sequence> training, List<Sequence> scored) {
      Training run =
          ESPALIER
              .train("anomaly", model)
              .on(table(training))
              .seed(seed)
              .set("cell", cell)
              .set("method", method)
              .set("hidden", 5)
              .set("pooling", "mean")
              .set("lambda", 0.5)
              .set("train.rate", rate)
              .set("train.dev-share", 0);
      if (model.equals("oc-svm")) {
        run.set("unit-features", false); // As the paper has it.
      }
      try (Model trained = run.run()) {
        return trained.evaluate(table(scored)).get("auc");
      }
    }
  }

  private Occupancy() {}

  public static void main(String[] args) throws IOException {
    if (args.length == 0 || !Files.isDirectory(Path.of(args[0]))) {
      System.err.println("give the folder of the data");
      System.exit(2);
    }
    List<Sequence> all = read(Path.of(args[0]));
    int seeds = args.length > 1 ? Integer.parseInt(args[1]) : 5;
    System.out.println(
        "| Cell | Model | Method | Mean AUC | Least | Most |\n|---|---|---|---|---|---|");
    for (String cell : List.of("lstm", "gru")) {
      for (String model : List.of("oc-svm", "svdd")) {
        for (String method : List.of("gradient", "smo")) {
          DoubleSummaryStatistics aucs =
              IntStream.rangeClosed(1, seeds)
                  .mapToDouble(
                      seed -> new Detector(cell, model, method, seed).testAuc(draw(all, seed)))
                  .summaryStatistics();
          System.out.printf(
              Locale.ROOT,
              "| %s | %s | %s | %.3f | %.3f | %.3f |%n",
              cell,
              model,
              method,
              aucs.getAverage(),
              aucs.getMin(),
              aucs.getMax());
        }
      }
    }
  }

  /** 60% to train on and 40% to test, a tenth of each being anomalies. */
  private static Split draw(List<Sequence> all, int seed) {
    List<Sequence> shuffled = new ArrayList<>(all);
    Collections.shuffle(shuffled, new Random(seed));
    List<Sequence> kept = new ArrayList<>(only(shuffled, false));
    kept.addAll(only(shuffled, true).subList(0, kept.size() / 9));
    return Split.of(kept, 0.6);
  }

  private static List<Sequence> only(List<Sequence> all, boolean occupied) {
    return all.stream().filter(sequence -> sequence.occupied() == occupied).toList();
  }

  private static Source table(List<Sequence> sequences) {
    StringBuilder text = new StringBuilder("id,temperature,humidity,light,co2,ratio,label\n");
    for (int id = 0; id < sequences.size(); id++) {
      for (String row : sequences.get(id).rows) {
        text.append(id).append(',').append(row).append('\n');
      }
    }
    return Source.ofText("occupancy.csv", text.toString());
  }

  private static List<Sequence> read(Path folder) throws IOException {
    List<Sequence> sequences = new ArrayList<>();
    for (String name : FILES) {
      // Each row starts with its number and its time.
      List<String> rows =
          text(folder.resolve(name)).lines().skip(1).map(row -> row.split(",", 3)[2]).toList();
      for (int end = MINUTES; end <= rows.size(); end += MINUTES) {
        sequences.add(new Sequence(rows.subList(end - MINUTES, end)));
      }
    }
    return sequences;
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
