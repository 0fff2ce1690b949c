package dev.espalier.cli.internal.commands;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Exhibit;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.ExitStatus;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.cli.internal.report.Noise;
import dev.espalier.cli.internal.report.Standings;
import dev.espalier.cli.internal.report.Summaries;
import dev.espalier.cli.internal.training.Arm;
import dev.espalier.core.Comparison;
import dev.espalier.core.Training;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "compare", description = "Trains several models alike, and prints one table.")
public final class CompareCommand implements Callable<Integer> {
  private static final String HOW_TO_RESUME =
      "repeat the command with --resume to go on, or with this model alone and --resume --epochs 1 to get its best epoch so far";

  @Option(names = "--models", paramLabel = "A,B,C", description = "The models; see 'list'.")
  List<String> models = new ArrayList<>();

  @Option(
      names = "--parameters",
      paramLabel = "N",
      description = "Chooses each model's 'hidden' to give it about this many.")
  @Nullable String parameters;

  @Option(names = "--out", paramLabel = "FOLDER", description = "Where to keep the models.")
  @Nullable String out;

  @Mixin RunFlags flags = new RunFlags();
  @Mixin CommonFlags common = new CommonFlags();

  private final Console console;

  public CompareCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() {
    Experiment experiment = new Experiment(flags, common, console);
    Map<String, Training> runs = runs(experiment);
    console.err().println("warming the JVM up, so that no model is timed with its compiler");
    runs.values().forEach(Comparison::warmUp);
    String ifStopped = out == null ? Experiment.NOTHING_KEPT : HOW_TO_RESUME;
    Contest contest = new Contest(experiment.repetition(), console, true, ifStopped);
    List<Arm> arms = contest.run(runs, out != null);
    Baseline baseline = new Baseline(experiment, console);
    Optional<Arm> simplest = baseline.besideAll(runs, arms);
    if (flags.json) {
      console.summary(List.of(Summaries.json(Standings.ranked(arms))));
      simplest.ifPresent(baseline::show);
    } else if (!arms.isEmpty()) {
      print(arms, simplest);
    }
    if (!arms.isEmpty()) {
      experiment.report(arms);
    }
    contest
        .failures()
        .forEach((arm, cause) -> console.fail(ExitStatus.FAILED, arm + ": " + cause.getMessage()));
    return contest.failures().isEmpty() ? ExitStatus.OK : ExitStatus.FAILED;
  }

  private void print(List<Arm> arms, Optional<Arm> baseline) {
    Exhibit.Listing table = Standings.of(arms, baseline);
    console.summary(
        Text.table(Stream.concat(Stream.of(table.columns()), table.rows().stream()).toList()));
    List<String> verdicts = Noise.verdicts(arms);
    if (!verdicts.isEmpty()) {
      console.summary(Stream.concat(Stream.of(""), verdicts.stream()).toList());
    } else if (arms.size() > 1 && arms.get(0).trials().size() == 1) {
      console.err().println("with one run each, a difference may be noise; add --seeds 3 to tell");
    }
  }

  private Map<String, Training> runs(Experiment experiment) {
    Recipe recipe = experiment.recipe();
    List<String> names = recipe.models(models);
    if (names.isEmpty()) {
      throw Experiment.missing("--models", "'espalier list' shows the models");
    }
    experiment.requireKeysFor(names);
    experiment.requireRereadable();
    OptionalLong size =
        recipe.value("parameters", parameters).stream().mapToLong(CompareCommand::size).findFirst();
    // A recipe's own 'out' names one model's file.
    Optional<Path> folder = Optional.ofNullable(out).map(CommonFlags::path);
    Map<String, Training> runs = new LinkedHashMap<>();
    for (String name : names) {
      Training training =
          experiment.training(name, folder.map(path -> path.resolve(name + ".safetensors")));
      if (runs.put(name, training) != null) {
        throw new BadInputException("--models names " + name + " twice; keep one");
      }
    }
    folder.ifPresent(CompareCommand::create);
    Comparison.align(List.copyOf(runs.values()), size);
    return runs;
  }

  private static void create(Path folder) {
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw BadInputException.in(
              folder.toString(), "cannot be a folder (" + e + ")", "give --out another")
          .as(BadInputException.Kind.FILE)
          .causedBy(e);
    }
  }

  private static long size(String text) {
    if (!text.matches("[1-9]\\d{0,8}")) {
      throw new BadInputException(
          "--parameters cannot be '" + text + "'; give a whole number below a billion");
    }
    return Long.parseLong(text);
  }
}
