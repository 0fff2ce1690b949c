package dev.espalier.cli;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "train", description = "Trains a model and prints its scores.")
final class TrainCommand implements Runnable {
  @Parameters(
      arity = "0..1",
      paramLabel = "RECIPE.yaml",
      description = "Values for the flags that are not given.")
  @Nullable Path recipeFile;

  @Option(names = "--task", paramLabel = "NAME", description = "What to learn; see 'list'.")
  @Nullable String task;

  @Option(names = "--model", paramLabel = "NAME", description = "What learns it; see 'list'.")
  @Nullable String model;

  @Option(
      names = "--train",
      paramLabel = "FILE",
      description = "Examples to learn from, or generated:NAME.")
  List<String> train = new ArrayList<>();

  @Option(
      names = "--dev",
      paramLabel = "FILE",
      description = "Examples that choose the best epoch (default: a share of the others).")
  List<String> dev = new ArrayList<>();

  @Option(names = "--test", paramLabel = "FILE", description = "Examples to score at the end.")
  List<String> test = new ArrayList<>();

  @Option(names = "--out", paramLabel = "MODEL", description = "The model file to write.")
  @Nullable String out;

  @Option(names = "--epochs", paramLabel = "N", description = "Short for --set train.epochs=N.")
  @Nullable String epochs;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides all that is random (default: 1).")
  @Nullable String seed;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets an option; see 'info'.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--resume", description = "Goes on from where the same command was stopped.")
  boolean resume;

  @Mixin Common common = new Common();

  private final Console console;

  TrainCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    if (epochs != null) {
      settings.put(Recipe.EPOCHS, epochs);
    }
    Recipe recipe = recipeFile == null ? Recipe.none(settings) : Recipe.read(recipeFile, settings);
    common.format = recipe.value("format", common.format).orElse(null);
    common.encoding = recipe.value("encoding", common.encoding).orElse(null);
    String taskName =
        recipe
            .value("task", task)
            .orElseThrow(() -> missing("--task", "'espalier list' shows the tasks"));
    String modelName =
        recipe
            .value("model", model)
            .orElseThrow(() -> missing("--model", "'espalier list' shows the models"));
    List<String> trainFiles = recipe.values("train", train);
    if (trainFiles.isEmpty()) {
      throw missing("--train", "name a file, or generated:NAME");
    }
    Optional<Path> target = recipe.value("out", out).map(Common::path);

    Espalier espalier = common.espalier();
    Map<String, String> options = recipe.settings(espalier::hasOption);
    Training training = espalier.train(taskName, modelName);
    trainFiles.forEach(name -> training.on(source(name, target)));
    recipe.values("dev", dev).forEach(name -> training.dev(source(name, target)));
    recipe.values("test", test).forEach(name -> training.test(source(name, target)));
    recipe.value("seed", seed).map(TrainCommand::seed).ifPresent(training::seed);
    options.forEach(training::set);
    target.ifPresent(training::saveTo);
    if (resume) {
      training.resume();
    }
    if (recipeFile != null) {
      protect(recipeFile.toString(), target);
    }
    options.values().forEach(value -> protect(value, target));
    if (target.isEmpty()) {
      console.err().println("without --out, the model will be scored but not kept");
    }
    try (Model trained = training.listener(new ProgressBar(console)).run()) {
      target.ifPresent(file -> console.err().println("wrote " + file));
      trained
          .info()
          .scores()
          .forEach((name, scores) -> console.line(name + "  " + Text.scores(scores)));
    }
  }

  private Source source(String name, Optional<Path> target) {
    protect(name, target);
    return common.source(name, console);
  }

  /** Refuses to write the model over a file that the run reads. */
  private static void protect(String input, Optional<Path> target) {
    try {
      if (target.isPresent()
          && Files.isRegularFile(target.get())
          && Files.isSameFile(target.get(), Path.of(input))) {
        throw BadInputException.in(
            input, "the model would overwrite this input", "give --out another file");
      }
    } catch (IOException | InvalidPathException notAFile) {
      // Then it is not the output. If it should be a file, its reader will say so.
    }
  }

  private static long seed(String text) {
    try {
      return Long.parseLong(text);
    } catch (NumberFormatException e) {
      throw new BadInputException("the seed cannot be '" + text + "'; give a whole number", e);
    }
  }

  private static BadInputException missing(String flag, String remedy) {
    return new BadInputException("train needs " + flag + ", or a recipe that gives it; " + remedy);
  }
}
