package dev.espalier.benchmarks;

import dev.espalier.benchmarks.outside.UdPipeRace;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deeplearning4j.nn.conf.layers.LSTM;

/** Runs the parts of the benchmark whose names match a pattern, and prints a table for each. */
final class Report {
  static final String NO_DATA = "skipped: ESPALIER_SHARED does not name the public data";

  private static final List<Case> CELLS =
      Stream.of("lstm", "gru", "sru").map(Case::training).toList();
  private static final Case LSTM = Case.training("lstm");
  private static final Case TREE = Case.training("tree-lstm").on(Case.Batch.TREES);
  private static final Jvm JVM = Jvm.current();

  private Report() {}

  /**
   * Takes the checkout, the pattern, whether to time the GPU instead, and another JDK or "none".
   */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    Path root = Path.of(arguments[0]);
    Predicate<String> wanted = Pattern.compile(arguments[1]).asMatchPredicate();
    if (Boolean.parseBoolean(arguments[2])) {
      try (Duels duels = new Duels("The GPU", Side.CUDA, JVM, JVM)) {
        Stream.concat(CELLS.stream(), Stream.of(LSTM.forward().on(Case.Batch.SINGLE), TREE))
            .forEach(task -> duels.row(task, Side.ESPALIER));
      }
      return;
    }
    if (wanted.test("peers")) {
      race("Beside the peers", JVM);
    }
    if (wanted.test("avx2")) {
      race("Beside the peers, held to AVX2", new Jvm(JVM.home(), true));
    }
    if (wanted.test("djl")) {
      duel("Beside PyTorch through DJL", JVM, JVM, Report::onTheJvm);
    }
    if (wanted.test("threads")) {
      duel(
          Side.ALL.count() + " threads",
          JVM,
          JVM,
          duels -> CELLS.forEach(task -> duels.row(task, Side.ONE_THREAD)));
    }
    if (wanted.test("shapes")) {
      duel("Other shapes", JVM, JVM, Report::shapes);
    }
    if (wanted.test("jdk") && !arguments[3].equals("none")) {
      duel("The other JDK", new Jvm(Path.of(arguments[3]), false), JVM, Report::sample);
    }
    if (wanted.test("growth")) {
      fork(Growth.class);
    }
    if (wanted.test("attention")) {
      fork(AttentionTimes.class);
    }
    if (Inputs.data().isEmpty()) {
      System.out.println("Whole steps and commands were " + NO_DATA);
      return;
    }
    if (wanted.test("steps")) {
      fork(WholeSteps.class, root.toString());
    }
    if (wanted.test("start")) {
      Commands.reportStart(root);
    }
    if (wanted.test("commands")) {
      Commands.report(root);
    }
    if (wanted.test("udpipe")) {
      heading("Beside UDPipe 1", UdPipeRace.COLUMNS.toArray(String[]::new));
      UdPipeRace.run(root, Inputs.data().get()).forEach(cells -> row(cells.toArray()));
    }
  }

  private static void race(String title, Jvm jvm) throws IOException, InterruptedException {
    if (Inputs.data().isEmpty()) {
      System.out.println(title + " was " + NO_DATA);
      return;
    }
    new Races(PythonPeers.install(Inputs.data().get().resolveSibling("")), jvm).report(title);
  }

  private static void onTheJvm(Duels duels) {
    duels.row(LSTM);
    duels.row(LSTM, Side.DL4J);
    duels.row(LSTM.forward());
    duels.row(LSTM.forward().on(Case.Batch.SINGLE));
    for (String model : List.of("gru", "sru", "lrn", "mlstm", "mi-lstm", "rrnn-f", "norm-rnn")) {
      duels.row(Case.training(model));
    }
    duels.row(TREE, Side.BY_TREE);
    duels.row(TREE, Side.BY_LEVEL);
  }

  private static void shapes(Duels duels) {
    for (int width : new int[] {64, 100, 300, 1024}) {
      CELLS.forEach(task -> duels.row(task.atWidth(width)));
    }
    CELLS.forEach(task -> duels.row(task.on(Case.Batch.RAGGED)));
  }

  private static void sample(Duels duels) {
    CELLS.forEach(duels::row);
    duels.row(TREE, Side.BY_LEVEL);
  }

  private static void duel(String title, Jvm own, Jvm peers, Consumer<Duels> rows)
      throws IOException {
    try (Duels duels = new Duels(title, Side.ESPALIER, own, peers)) {
      rows.accept(duels);
    }
  }

  private static void fork(Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    if (JVM.running(main, arguments).inheritIO().start().waitFor() != 0) {
      throw new IllegalStateException(main.getSimpleName() + " failed; its message is above");
    }
  }

  static void heading(String title, String... columns) {
    System.out.println("\n" + title + "\n");
    row((Object[]) columns);
    System.out.println("|" + "---|".repeat(columns.length));
  }

  static void row(Object... cells) {
    System.out.println(
        Stream.of(cells)
            .map(
                cell ->
                    cell instanceof Double number
                        ? String.format(
                            Locale.ROOT,
                            number < 0.5 ? "%.3f" : number < 100 ? "%.2f" : "%,.0f",
                            number)
                        : cell.toString())
            .collect(Collectors.joining(" | ", "| ", " |")));
  }
}
