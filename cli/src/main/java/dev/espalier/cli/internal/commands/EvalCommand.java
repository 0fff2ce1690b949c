package dev.espalier.cli.internal.commands;

import dev.espalier.api.task.Scores;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.core.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "eval", description = "Scores a model on labelled examples.")
public final class EvalCommand implements Runnable {
  @Mixin StoredModelFlags stored = new StoredModelFlags();

  @Parameters(
      index = "1",
      paramLabel = "FILE",
      description = "The examples, or - for standard input.")
  String file = "";

  @Option(names = "--json", description = "Prints one flat object.")
  boolean json;

  private final Console console;

  public EvalCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    try (Model model = stored.load()) {
      Scores scores = model.evaluate(stored.common.source(file, console));
      console.line(json ? Text.json(Text.fields(scores)) : Text.scores(scores));
    }
  }
}
