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
    commands.oneLine();
    commands.parsing();
    commands.longSentences();
    commands.corpus();
  }

  private void recipe(String name, String heap, String... flags)
      throws IOException, InterruptedException {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "train",
                "examples/" + name + ".yaml",
                "--set=data=" + data,
                "--out=" + model(name)));
    arguments.addAll(List.of(flags));
    Report.row(
        "`train " + String.join(" ", name + ".yaml", String.join(" ", flags)).strip() + "`",
        seconds("-Xmx" + heap, arguments.toArray(String[]::new)),
        "With `-Xmx" + heap + "`");
  }

  private void oneLine() throws IOException, InterruptedException {
    Path line = Files.writeString(folder.resolve("line.txt"), "What is the capital of France ?\n");
    double[] runs = new double[9];
    for (int run = 0; run < runs.length; run++) {
      runs[run] = seconds("", "predict", model("trec"), line.toString());
    }
    Arrays.sort(runs);
    Report.row(
        "`predict` on one line, with TREC's model",
        runs[runs.length / 2],
        String.format(
            Locale.ROOT, "The median of nine, from %.2f to %.2f", runs[0], runs[runs.length - 1]));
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
    Path log = folder.resolve("last.log");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(Stream.of("./espalier"), Stream.of(arguments)).toList())
            .directory(root.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(log.toFile());
    builder.environment().put("JAVA_OPTS", javaOptions);
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IllegalStateException(List.of(arguments) + " failed: " + Files.readString(log));
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
