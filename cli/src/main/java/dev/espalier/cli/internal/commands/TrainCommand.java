package dev.espalier.cli.internal.commands;

import dev.espalier.api.BadInputException;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.cli.internal.training.Arm;
import dev.espalier.cli.internal.training.Trial;
import dev.espalier.core.Training;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "train", description = "Trains a model and prints its scores.")
public final class TrainCommand implements Runnable {
  private static final String HOW_TO_RESUME =
      "repeat the command with --resume to go on, or with --resume --epochs 1 to get the best epoch so far as a model";

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "What learns; see 'list' (default: the task's choice).")
  @Nullable String model;

  @Option(names = "--out", paramLabel = "MODEL", description = "The model file to write.")
  @Nullable String out;

  @Mixin RunFlags flags = new RunFlags();
  @Mixin CommonFlags common = new CommonFlags();

  private final Console console;

  public TrainCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Experiment experiment = new Experiment(flags, common, console);
    Recipe recipe = experiment.recipe();
    String name = experiment.model(model);
    if (recipe.value("parameters", null).isPresent()) {
      throw new BadInputException(
          "only compare sizes a model by the recipe's 'parameters'; use compare --models " + name);
    }
    experiment.requireKeysFor(List.of(name));
    Optional<Path> target = recipe.value("out", out).map(CommonFlags::path);
    Training training = experiment.training(name, target);
    if (target.isEmpty()) {
      console.err().println("without --out, the model will be scored but not kept");
    }
    RepeatedTraining repeated = new RepeatedTraining(experiment, console, flags.json);
    if (repeated.isAskedFor()) {
      repeated.run(name, training, target);
      return;
    }
    Trial trial =
        Trial.run(
            training,
            console,
            experiment.reported(),
            target.isPresent() ? HOW_TO_RESUME : Experiment.NOTHING_KEPT);
    if (target.isPresent() && !trial.wasFinished()) {
      console.err().println("wrote " + target.get());
    }
    console.summary(
        trial.info().scores().entrySet().stream()
            .map(set -> set.getKey() + "  " + Text.scores(set.getValue()))
            .toList());
    experiment.report(List.of(Arm.of(trial)));
    new Baseline(experiment, console).showBeside(training, trial);
  }
}
