package dev.espalier.benchmarks.outside;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/**
 * Trains {@code annotate} and UDPipe 1 on one treebank with their defaults, then scores and times
 * both.
 */
public final class UdPipeRace {
  public static final List<String> COLUMNS =
      List.of("System", "LAS", "UPOS", "Training, s", "Words a second", "Model, MB");

  private static final String TREEBANK = "ud-hungarian-szeged/hu_szeged-ud-%s.conllu.gz";
  private static final int COPIES = 30;
  private static final int TURNS = 3;

  private static final String TRAIN =
      "a <- commandArgs(TRUE); invisible(udpipe::udpipe_train(a[1], a[2], a[3]))";
  private static final String ANNOTATE =
      "a <- commandArgs(TRUE); m <- udpipe::udpipe_load_model(a[1]);"
          + " cat(udpipe::udpipe_annotate(m, paste(readLines(a[2], encoding='UTF-8'), collapse='\\n'))$conllu)";

  /** Each command is followed by a file: none to train, and the text to annotate. */
  private record Entrant(String name, Path model, List<String> train, List<String> annotate) {}

  private final Path folder;
  private final Path launcher;

  private UdPipeRace(Path root) throws IOException {
    folder =
        Files.createDirectories(root.resolve("it-tests/benchmarks/target/udpipe")).toAbsolutePath();
    launcher = root.resolve("espalier").toAbsolutePath();
  }

  /** A row for each system. A model from an earlier run is kept, with the time that it took. */
  public static List<List<Object>> run(Path root, Path data)
      throws IOException, InterruptedException {
    UdPipeRace race = new UdPipeRace(root);
    for (String part : List.of("train", "dev", "test")) {
      try (InputStream in =
          new GZIPInputStream(Files.newInputStream(data.resolve(TREEBANK.formatted(part))))) {
        Files.write(race.folder.resolve(part + ".conllu"), in.readAllBytes());
      }
    }
    return race.rows();
  }

  private List<List<Object>> rows() throws IOException, InterruptedException {
    List<String> gold = Files.readAllLines(folder.resolve("test.conllu"));
    String text =
        gold.stream()
            .filter(line -> line.startsWith("# text = "))
            .map(line -> line.substring("# text = ".length()))
            .collect(Collectors.joining(" ", "", "\n\n"));
    Files.writeString(folder.resolve("test.txt"), text);
    Files.writeString(folder.resolve("long.txt"), text.repeat(COPIES));
    long words = COPIES * gold.stream().filter(Pattern.compile("^\\d+\t").asPredicate()).count();
    List<Entrant> entrants = entrants();
    for (Entrant entrant : entrants) {
      if (!Files.exists(timeOf(entrant))) {
        Files.writeString(timeOf(entrant), String.valueOf(seconds(entrant.train())));
      }
    }
    double[][] times = new double[entrants.size()][TURNS];
    for (int turn = 0; turn < TURNS; turn++) {
      for (int i = 0; i < entrants.size(); i++) {
        times[i][turn] = seconds(entrants.get(i).annotate(), "long.txt");
      }
    }
    List<List<Object>> rows = new ArrayList<>();
    for (Entrant entrant : entrants) {
      seconds(entrant.annotate(), "test.txt");
      Files.move(output(), folder.resolve("found.conllu"), StandardCopyOption.REPLACE_EXISTING);
      seconds(List.of(launcher.toString(), "score", "--json", "test.conllu", "found.conllu"));
      double median = Arrays.stream(times[rows.size()]).sorted().toArray()[TURNS / 2];
      rows.add(
          List.of(
              entrant.name(),
              percent("las"),
              percent("upos"),
              Double.valueOf(Files.readString(timeOf(entrant)).strip()),
              words / median,
              Files.size(entrant.model()) / 1e6));
    }
    return rows;
  }

  private List<Entrant> entrants() throws IOException, InterruptedException {
    String r = Conda.program(Conda.cached("udpipe"), "Rscript", List.of("r-udpipe")).toString();
    String ours = "espalier.safetensors";
    String theirs = "hungarian.udpipe";
    return List.of(
        new Entrant(
            "Espalier",
            folder.resolve(ours),
            List.of(
                launcher.toString(),
                "train",
                "--task=annotate",
                "--train=train.conllu",
                "--dev=dev.conllu",
                "--out=" + ours),
            List.of(launcher.toString(), "predict", ours)),
        new Entrant(
            "UDPipe 1",
            folder.resolve(theirs),
            List.of(r, "-e", TRAIN, theirs, "train.conllu", "dev.conllu"),
            List.of(r, "-e", ANNOTATE, theirs)));
  }

  private double percent(String metric) throws IOException {
    Matcher figure =
        Pattern.compile("\"" + metric + "\":([^,}]+)").matcher(Files.readString(output()));
    return 100 * Double.parseDouble(figure.results().findFirst().orElseThrow().group(1));
  }

  private Path timeOf(Entrant entrant) {
    return Path.of(entrant.model() + ".seconds");
  }

  private Path output() {
    return folder.resolve("output");
  }

  private double seconds(List<String> command, String... more)
      throws IOException, InterruptedException {
    Path log = folder.resolve("last.log");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(command.stream(), Stream.of(more)).toList())
            .directory(folder.toFile())
            .redirectOutput(output().toFile())
            .redirectError(log.toFile());
    builder.environment().put("LC_ALL", "C.UTF-8");
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IllegalStateException(command + " failed; see " + log);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
