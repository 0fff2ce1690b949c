package dev.espalier.cli.internal.commands;

import dev.espalier.api.task.Vectors;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.core.Model;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "embed",
    description = {
      "Prints the encoder's vector for each input, in order.",
      "MODEL may also be the folder of a BERT checkpoint."
    })
public final class EmbedCommand implements Runnable {
  @Mixin StoredModelFlags stored = new StoredModelFlags();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "The inputs, as for predict (default: -, for standard input).")
  String file = "-";

  @Option(names = "--tokens", description = "Prints an array with a vector for each token.")
  boolean tokens;

  private final Console console;

  public EmbedCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    try (Model model = stored.loadOrOpenFolder()) {
      model.embed(stored.common.source(file, console), vectors -> console.line(json(vectors)));
    }
  }

  private String json(Vectors vectors) {
    return tokens
        ? array(vectors.tokens().stream().map(EmbedCommand::json))
        : json(vectors.whole());
  }

  /** With the digits that 32 bits hold. */
  private static String json(double[] vector) {
    return array(
        Arrays.stream(vector)
            .mapToObj(value -> Double.isFinite(value) ? Float.toString((float) value) : "null"));
  }

  private static String array(Stream<String> elements) {
    return elements.collect(Collectors.joining(",", "[", "]"));
  }
}
