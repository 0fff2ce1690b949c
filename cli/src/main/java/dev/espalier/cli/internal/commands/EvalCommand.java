package dev.espalier.cli.internal.commands;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scores;
import dev.espalier.cli.internal.console.Console;
import dev.espalier.cli.internal.console.NaiveScores;
import dev.espalier.cli.internal.console.Text;
import dev.espalier.core.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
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
      List<Exhibit> exhibits = new ArrayList<>();
      Scores scores = model.evaluate(stored.common.source(file, console), exhibits::add);
      List<Exhibit.LabelScores> byLabel =
          exhibits.stream()
              .filter(Exhibit.LabelScores.class::isInstance)
              .map(Exhibit.LabelScores.class::cast)
              .toList();
      if (json) {
        printJson(scores, byLabel);
      } else {
        printText(scores, byLabel);
      }
      NaiveScores.verdict(scores).ifPresent(console.err()::println);
    }
  }

  /** A label's figures have keys such as {@code recall/spam}, so that the object stays flat. */
  private void printJson(Scores scores, List<Exhibit.LabelScores> byLabel) {
    Map<String, Object> fields = Text.fields(scores);
    for (Exhibit.LabelScores exhibit : byLabel) {
      exhibit
          .labels()
          .forEach(
              (label, own) ->
                  Text.fields(own).forEach((name, value) -> fields.put(name + "/" + label, value)));
    }
    console.line(Text.json(fields));
  }

  private void printText(Scores scores, List<Exhibit.LabelScores> byLabel) {
    console.line(Text.scores(scores));
    for (Exhibit.LabelScores exhibit : byLabel) {
      console.line("");
      Text.table(Text.rows(exhibit)).forEach(console::line);
    }
  }
}
