package dev.espalier.cli;

import dev.espalier.core.Model;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "predict", description = "Prints an answer for each input, in order.")
final class PredictCommand implements Runnable {
  @Mixin StoredModel stored = new StoredModel();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "The inputs (default: -, for standard input).")
  String file = "-";

  @Option(names = "--json", description = "Prints an object a line.")
  boolean json;

  private final Console console;

  PredictCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    try (Model model = stored.load()) {
      model.predict(
          stored.common.source(file, console),
          answer -> console.line(json ? Text.json(answer.fields()) : answer.text()));
    }
  }
}
