package dev.espalier.cli.internal.commands;

import dev.espalier.api.BadInputException;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.core.Model;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "generate", description = "Prints a prompt and a model's continuation of it.")
public final class GenerateCommand implements Runnable {
  @Mixin StoredModelFlags stored = new StoredModelFlags();

  @Option(names = "--prompt", paramLabel = "TEXT", description = "The text to continue.")
  String prompt = "";

  @Option(names = "--length", paramLabel = "N", description = "Tokens to add (default: 200).")
  long length = 200;

  @Option(
      names = "--temperature",
      paramLabel = "X",
      description = "From 0, for the likeliest token (default: 1).")
  double temperature = 1;

  @Option(names = "--seed", paramLabel = "N", description = "Decides the sample (default: 1).")
  long seed = 1;

  private final Console console;

  public GenerateCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    if (length < 0) {
      throw new BadInputException("the length is " + length + "; give 0 or more");
    }
    try (Model model = stored.load()) {
      Stream<String> tokens = model.generate(prompt, temperature, seed).limit(length);
      console.write(prompt);
      tokens.forEachOrdered(console::write);
      console.line("");
    }
  }
}
