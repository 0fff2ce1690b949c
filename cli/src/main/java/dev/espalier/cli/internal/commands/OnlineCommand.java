package dev.espalier.cli.internal.commands;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.cli.internal.console.ClosedPipeException;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.core.OnlineModel;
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

@Command(name = "online", description = "Predicts each row of a stream, and then learns from it.")
public final class OnlineCommand implements Runnable {
  @Mixin TaskFlags task = new TaskFlags();

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "What learns; see 'list' (default: the task's choice).")
  @Nullable String model;

  @Option(
      names = "--train",
      paramLabel = "FILE",
      description = "The rows (default: -, for standard input).")
  List<String> train = new ArrayList<>();

  @Option(names = "--out", paramLabel = "MODEL", description = "The model file to keep up to date.")
  @Nullable String out;

  @Option(names = "--resume", description = "Goes on from that file, with the rows that follow.")
  boolean resume;

  @Option(names = "--seed", paramLabel = "N", description = "Decides all that is random.")
  @Nullable String seed;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Sets an option; see 'info'.")
  Map<String, String> settings = new LinkedHashMap<>();

  @Option(names = "--quiet", description = "Prints the scores in place of the predictions.")
  boolean quiet;

  @Option(names = "--json", description = "Prints an object a line.")
  boolean json;

  @Mixin CommonFlags common = new CommonFlags();

  private final Console console;

  public OnlineCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    Experiment experiment = new Experiment(flags(), common, console);
    String name = experiment.model(model);
    experiment.requireKeysFor(List.of(name));
    if (experiment.reported()
        || experiment.repetition().count() > 1
        || !experiment.data().equals(experiment.train())) {
      throw new BadInputException(
          "online learning takes no dev, test or report, and no seeds or folds; remove them from the recipe");
    }
    Optional<Path> target = experiment.recipe().value("out", out).map(CommonFlags::path);
    try (OnlineModel online = experiment.withoutData(name, target).online()) {
      try {
        learn(online, experiment.train().isEmpty() ? List.of("-") : experiment.train());
      } catch (ClosedPipeException e) {
        if (target.isEmpty()) {
          throw e;
        }
        // The model that is saved has not seen the rest.
        console.err().println(e.getMessage() + ", so learning ends at row " + online.rows());
      }
      Scores scores = online.scores();
      if (quiet) {
        console.summary(
            List.of(json ? Text.json(Text.fields(scores)) : "online  " + Text.scores(scores)));
      } else {
        console.err().println("online  " + Text.scores(scores));
      }
    }
    target.ifPresent(file -> console.err().println("wrote " + file));
  }

  private RunFlags flags() {
    RunFlags flags = new RunFlags();
    flags.task = task;
    flags.train = train;
    flags.seed = seed;
    flags.settings = settings;
    flags.resume = resume;
    return flags;
  }

  /** Ctrl-C is the usual end of a stream, so it saves the model. */
  private void learn(OnlineModel online, List<String> files) {
    // Once the model is closed, this has nothing to do.
    Runtime.getRuntime().addShutdownHook(new Thread(online::flush));
    for (String file : files) {
      Source rows = common.source(file, console);
      if (quiet) {
        online.learn(rows);
      } else {
        online.learn(
            rows, answer -> console.line(json ? Text.json(answer.fields()) : answer.text()));
      }
    }
  }
}
