package dev.espalier.cli.internal.commands;

import dev.espalier.api.BadInputException;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.report.Report;
import dev.espalier.cli.internal.training.Arm;
import dev.espalier.core.Espalier;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.Training;
import dev.espalier.core.internal.io.AtomicFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the flags and the recipe ask for, whichever models are to do it. */
final class Experiment {
  static final String NOTHING_KEPT = "without --out, nothing was kept to resume from";

  /** Parts a model's name from a key that is for it alone. */
  private static final String ONLY = ":";

  private final RunFlags flags;
  private final CommonFlags common;
  private final Console console;
  private final Recipe recipe;
  private final Optional<Path> from;
  private final Optional<ModelInfo> origin;
  private final String task;
  private final Espalier espalier;
  private final Map<String, String> settings;
  private final Optional<Path> report;
  private final Repetition repetition;

  Experiment(RunFlags flags, CommonFlags common, Console console) {
    this.flags = flags;
    this.common = common;
    this.console = console;
    if (flags.epochs != null) {
      flags.settings.put(Recipe.EPOCHS, flags.epochs);
    }
    recipe =
        flags.task.recipe == null
            ? Recipe.none(flags.settings)
            : Recipe.read(flags.task.recipe, flags.settings);
    common.format = recipe.value("format", common.format).orElse(null);
    common.encoding = recipe.value("encoding", common.encoding).orElse(null);
    repetition = Repetition.of(flags, recipe);
    from = recipe.value("from", flags.from).map(CommonFlags::path);
    origin = from.map(ModelInfo::read);
    task =
        recipe
            .value("task", flags.task.name)
            .or(() -> origin.map(ModelInfo::task))
            .orElseThrow(() -> missing("--task", "'espalier list' shows the tasks"));
    espalier = common.espalier();
    settings = recipe.settings(espalier::hasOption);
    report = recipe.value("report", flags.report).map(CommonFlags::path);
    report.ifPresent(AtomicFile::requireWritable);
    report.ifPresent(page -> protectInputs(page, "--report"));
    if (report.isPresent()
        && from.isPresent()
        && CommonFlags.isSameFile(report.get(), from.get())) {
      throw new BadInputException("--report would overwrite the model; give it another file");
    }
  }

  Recipe recipe() {
    return recipe;
  }

  /** What the model to go on from is, if there is one. */
  Optional<ModelInfo> origin() {
    return origin;
  }

  Repetition repetition() {
    return repetition;
  }

  void requireRereadable() {
    data().forEach(Experiment::refusePipe);
  }

  /** The run to set beside another, if one is wanted and the data can be read again. */
  Optional<Training> baseline(Training run) {
    return flags.noBaseline || data().stream().anyMatch(Experiment::isPipe)
        ? Optional.empty()
        : run.baseline();
  }

  /** The model that a flag names, else the recipe, the model to go on from, or the task. */
  String model(@Nullable String flag) {
    return recipe
        .value("model", flag)
        .or(() -> origin.map(ModelInfo::model))
        .orElseGet(() -> espalier.defaultModel(task));
  }

  boolean reported() {
    return report.isPresent();
  }

  /** The names of the data files: training, dev, test, then unlabelled. */
  List<String> data() {
    return Stream.of(train(), dev(), test(), unlabelled())
        .flatMap(List::stream)
        .flatMap(name -> CommonFlags.files(name).stream())
        .toList();
  }

  /** The models that have keys of their own. */
  private Set<String> singledOut() {
    return settings.keySet().stream()
        .filter(key -> key.contains(ONLY))
        .map(key -> key.substring(0, key.indexOf(ONLY)))
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Refuses keys for a model that is neither among these nor named by the recipe. */
  void requireKeysFor(List<String> models) {
    Set<String> strangers = singledOut();
    models.forEach(strangers::remove);
    recipe.models(List.of()).forEach(strangers::remove);
    recipe.value("model", null).ifPresent(strangers::remove);
    if (!strangers.isEmpty()) {
      throw new BadInputException(
          "options are set for "
              + strangers
              + ", but the models are "
              + models
              + "; check the name before the colon");
    }
  }

  Training training(String model, Optional<Path> out) {
    if (train().isEmpty()) {
      throw missing("--train", "name a file, or generated:NAME");
    }
    Training training = withoutData(model, out);
    train().forEach(name -> training.on(common.source(name, console)));
    dev().forEach(name -> training.dev(common.source(name, console)));
    test().forEach(name -> training.test(common.source(name, console)));
    unlabelled().forEach(name -> training.unlabelled(common.source(name, console)));
    return training;
  }

  /** The same run, to which no data has been given. */
  Training withoutData(String model, Optional<Path> out) {
    Training training = espalier.train(task, model);
    from.ifPresent(training::from);
    teacher().map(CommonFlags::path).ifPresent(training::teacher);
    recipe.value("seed", flags.seed).map(Experiment::seed).ifPresent(training::seed);
    recipe.value("data-seed", flags.dataSeed).map(Experiment::seed).ifPresent(training::dataSeed);
    settingsOf(model).forEach(training::set);
    if (out.isPresent()) {
      protectInputs(out.get(), "--out");
      if (report.isPresent() && CommonFlags.isSameFile(out.get(), report.get())) {
        throw new BadInputException("--report would overwrite the model; give it another file");
      }
      training.saveTo(out.get());
    }
    return flags.resume ? training.resume() : training;
  }

  /** Writes the report, if one was asked for. */
  void report(List<Arm> arms) {
    if (report.isPresent()) {
      byte[] page = Report.page(task, data(), arms).getBytes(StandardCharsets.UTF_8);
      AtomicFile.write(report.get(), out -> out.write(page));
      console.err().println("wrote " + report.get());
    }
  }

  static BadInputException missing(String flag, String remedy) {
    return new BadInputException(
        "the command needs " + flag + ", or a recipe that gives it; " + remedy);
  }

  /** A key for this model alone replaces the one for all, whether that is bare or in full. */
  private Map<String, String> settingsOf(String model) {
    Map<String, String> own = new LinkedHashMap<>(settings);
    own.keySet().removeIf(key -> key.contains(ONLY));
    settings.forEach(
        (key, value) -> {
          if (key.startsWith(model + ONLY)) {
            String option = key.substring(key.indexOf(ONLY) + 1);
            own.keySet().removeIf(shared -> shared.endsWith("." + option));
            own.put(option, value);
          }
        });
    return own;
  }

  List<String> train() {
    return recipe.values("train", flags.train);
  }

  private List<String> dev() {
    return recipe.values("dev", flags.dev);
  }

  private List<String> test() {
    return recipe.values("test", flags.test);
  }

  private List<String> unlabelled() {
    return recipe.values("unlabelled", flags.unlabelled);
  }

  private Optional<String> teacher() {
    return recipe.value("teacher", flags.teacher);
  }

  /** Refuses to write over a file that the run reads. */
  private void protectInputs(Path output, String flag) {
    List<String> inputs = new ArrayList<>(data());
    inputs.addAll(settings.values());
    teacher().ifPresent(inputs::add);
    Optional.ofNullable(flags.task.recipe).map(Path::toString).ifPresent(inputs::add);
    for (String input : inputs) {
      try {
        if (Files.isRegularFile(output) && CommonFlags.isSameFile(output, Path.of(input))) {
          throw BadInputException.in(
                  input, flag + " would overwrite this input", "give it another file")
              .as(BadInputException.Kind.USAGE);
        }
      } catch (InvalidPathException notAFile) {
        // Then it is not the output. If it should be a file, its reader will say so.
      }
    }
  }

  private static boolean isPipe(String name) {
    if (name.equals("-") || name.startsWith(CommonFlags.GENERATED)) {
      return name.equals("-");
    }
    Path path = CommonFlags.path(name);
    return Files.exists(path) && !Files.isRegularFile(path) && !Files.isDirectory(path);
  }

  private static void refusePipe(String name) {
    if (isPipe(name)) {
      throw BadInputException.in(
              name, "each run reads the data anew, so it cannot be a pipe", "save it to a file")
          .as(BadInputException.Kind.USAGE);
    }
  }

  private static long seed(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new BadInputException("the seed cannot be '" + text + "'; give a whole number", e);
    }
  }
}
