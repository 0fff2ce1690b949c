package dev.espalier.cli.internal.commands;

import dev.espalier.api.task.Prediction;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.cli.internal.report.Drawings;
import dev.espalier.core.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "predict", description = "Prints an answer for each input, in order.")
public final class PredictCommand implements Runnable {
  @Mixin StoredModelFlags stored = new StoredModelFlags();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "The inputs (default: -, for standard input).")
  String file = "-";

  @Option(names = "--json", description = "Prints an object a line.")
  boolean json;

  @Option(
      names = "--svg",
      paramLabel = "DIR",
      description = "Also draws each answer, as DIR/1.svg...")
  @Nullable Path svg;

  private final Console console;

  public PredictCommand(Console console) {
    this.console = console;
  }

  /**
   * The command, if the arguments are just {@code predict MODEL [FILE] [--json]}. Those need no
   * parser, which would take longer to start than a small model takes to load.
   */
  public static Optional<PredictCommand> ofPlain(Console console, List<String> arguments) {
    if (arguments.isEmpty() || !arguments.get(0).equals("predict")) {
      return Optional.empty();
    }
    List<String> files = new ArrayList<>(arguments.subList(1, arguments.size()));
    PredictCommand command = new PredictCommand(console);
    command.json = files.remove("--json");
    if (files.isEmpty()
        || files.size() > 2
        || files.stream().anyMatch(each -> each.startsWith("-") && !each.equals("-"))) {
      return Optional.empty();
    }
    command.stored.file = files.get(0);
    if (files.size() == 2) {
      command.file = files.get(1);
    }
    return Optional.of(command);
  }

  @Override
  public void run() {
    // Looking for a GPU and starting it takes longer than most predictions do.
    stored.common.runtime = Objects.requireNonNullElse(stored.common.runtime, "simd");
    try (Model model = stored.load()) {
      Optional<Drawings> drawings = Optional.ofNullable(svg).map(Drawings::new);
      Consumer<Prediction> printer =
          json ? answer -> console.line(Text.json(answer.fields())) : new PlainAnswers(console);
      model.predict(
          stored.common.source(file, console),
          answer -> {
            drawings.ifPresent(folder -> folder.accept(answer));
            printer.accept(answer);
          });
      drawings.ifPresent(Drawings::report);
    }
  }
}
