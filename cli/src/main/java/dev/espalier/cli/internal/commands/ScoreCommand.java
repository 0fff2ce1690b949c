package dev.espalier.cli.internal.commands;

import dev.espalier.api.task.Scores;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.syntax.TreebankScores;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "score", description = "Scores any system's CoNLL-U, as the CoNLL 2018 task did.")
public final class ScoreCommand implements Runnable {
  @Parameters(index = "0", paramLabel = "GOLD", description = "The right analyses.")
  String gold = "";

  @Parameters(
      index = "1",
      paramLabel = "SYSTEM",
      description = "The system's, of the same text, or - for standard input.")
  String system = "";

  @Option(names = "--json", description = "Prints one flat object.")
  boolean json;

  private final Console console;

  public ScoreCommand(Console console) {
    this.console = console;
  }

  @Override
  public void run() {
    CommonFlags files = new CommonFlags();
    Scores scores = TreebankScores.of(files.source(gold, console), files.source(system, console));
    console.line(json ? Text.json(Text.fields(scores)) : Text.scores(scores));
  }
}
