package dev.espalier.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** Times whole commands through the launcher, Java's start and warm-up included. */
final class Commands {
  private static final int STARTS = 21;

  private final Path root;
  private final Path data = Inputs.data().orElseThrow();
  private final Path folder;

  private Commands(Path root) throws IOException {
    this.root = root;
    folder = Files.createDirectories(root.resolve("it-tests/benchmarks/target/commands"));
  }

  static void report(Path root) throws IOException, InterruptedException {
    Commands commands = new Commands(root);
    commands.seconds("", "--version");
    Report.heading("Whole commands", "Command", "Seconds", "Remark");
    commands.recipe("trec", "512m");
    commands.recipe("sst", "512m");
    commands.recipe("ewt", "1g", "--epochs=1");
    commands.parsing();
    commands.longSentences();
    commands.corpus();
  }

  /** Sets a cold prediction beside Java's own start, in turns. */
  static void reportStart(Path root) throws IOException, InterruptedException {
    Commands commands = new Commands(root);
    commands.train("trec", "512m", "--epochs=1");
    commands.oneLine();
  }

  private void recipe(String name, String heap, String... flags)
      throws IOException, InterruptedException {
    Report.row(
        "`train " + String.join(" ", name + ".yaml", String.join(" ", flags)).strip() + "`",
        train(name, heap, flags),
        "With `-Xmx" + heap + "`");
  }

  private double train(String name, String heap, String... flags)
      throws IOException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "train",
                "examples/" + name + ".yaml",
                "--set=data=" + data,
                "--out=" + model(name)));
    arguments.addAll(List.of(flags));
    return seconds("-Xmx" + heap, arguments.toArray(String[]::new));
  }

  private void oneLine() throws IOException, InterruptedException {
    Path line = Files.writeString(folder.resolve("line.txt"), "What is the capital of France ?\n");
    Path source =
        Files.writeString(
            folder.resolve("Word.java"),
            "class Word { public static void main(String[] a) { System.out.println(\"word\"); } }");
    Path jdk = Jvm.current().home().resolve("bin");
    seconds("", List.of(jdk.resolve("javac").toString(), source.toString()));
    List<String> word = List.of(jdk.resolve("java").toString(), "-cp", folder.toString(), "Word");
    List<String> launchers = List.of("cli/target/bin/espalier", "./espalier");
    double[] words = new double[STARTS];
    double[][] predictions = new double[launchers.size()][STARTS];
    for (int run = 0; run < STARTS; run++) {
      words[run] = seconds("", word);
      for (int i = 0; i < launchers.size(); i++) {
        predictions[i][run] =
            seconds("", List.of(launchers.get(i), "predict", model("trec"), line.toString()));
      }
    }
    Report.heading("A cold start", "Command", "Median, ms", "Ratio");
    Report.row("A Java program that prints one word", 1000 * median(words), 1.0);
    for (int i = 0; i < launchers.size(); i++) {
      double seconds = median(predictions[i]);
      Report.row(
          "`" + launchers.get(i) + " predict` on one line",
          1000 * seconds,
          seconds / median(words));
    }
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private void parsing() throws IOException, InterruptedException {
    String treebank = text("ud-english-ewt/en_ewt-ud-train.conllu.gz");
    long words = treebank.lines().filter(Pattern.compile("^\\d+\t").asPredicate()).count();
    for (int copies : new int[] {1, 3}) {
      Path file = Files.writeString(folder.resolve("words.conllu"), treebank.repeat(copies));
      double seconds = seconds("", "predict", model("ewt"), file.toString());
      Report.row(
          String.format(Locale.ROOT, "`predict` with `easy-first` on %,d words", copies * words),
          seconds,
          String.format(Locale.ROOT, "%,.0f words a second", copies * words / seconds));
    }
  }

  /**
   * The larger corpus gets ten times the heap, so it fails if memory grows faster than the data.
   */
  private void corpus() throws IOException, InterruptedException {
    String questions = text("trec/TREC.train.all.gz");
    for (int copies : new int[] {10, 100}) {
      Path file = Files.writeString(folder.resolve("questions.txt"), questions.repeat(copies));
      String heap = "-Xmx" + 25 * copies + "m";
      Report.row(
          "One epoch of a small `sru` on " + copies + " copies of TREC",
          seconds(
              heap,
              "train",
              "--task=classify",
              "--model=sru",
              "--epochs=1",
              "--set=hidden=32",
              "--set=embedding=32",
              "--train=" + file,
              "--out=" + model("corpus")),
          "With `" + heap + "`");
    }
  }

  private void longSentences() throws IOException, InterruptedException {
    for (int length : new int[] {25, 250}) {
      String sentence =
          IntStream.rangeClosed(1, length)
              .mapToObj(id -> id + "\tword\t_\tNOUN\tNN\t_\t_\t_\t_\t_\n")
              .collect(Collectors.joining("", "", "\n"));
      Path file =
          Files.writeString(folder.resolve("long.conllu"), sentence.repeat(100_000 / length));
      Report.row(
          "The same on 100,000 words",
          seconds("", "predict", model("ewt"), file.toString()),
          "In sentences of " + length);
    }
  }

  private String text(String file) throws IOException {
    try (InputStream in = new GZIPInputStream(Files.newInputStream(data.resolve(file)))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private String model(String name) {
    return folder.resolve(name + ".safetensors").toString();
  }

  private double seconds(String javaOptions, String... arguments)
      throws IOException, InterruptedException {
    return seconds(
        javaOptions, Stream.concat(Stream.of("./espalier"), Stream.of(arguments)).toList());
  }

  private double seconds(String javaOptions, List<String> command)
      throws IOException, InterruptedException {
    Path log = folder.resolve("last.log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(root.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(log.toFile());
    builder.environment().put("JAVA_OPTS", javaOptions);
    builder.environment().put("JAVA_HOME", Jvm.current().home().toString());
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IllegalStateException(command + " failed: " + Files.readString(log));
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
