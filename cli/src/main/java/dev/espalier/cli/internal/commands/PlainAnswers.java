package dev.espalier.cli.internal.commands;

import dev.espalier.api.task.Prediction;
import dev.espalier.cli.internal.console.Console;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Prints the text of each answer. A tagged or parsed sentence without words is one more blank line
 * between the others, except in CoNLL-U, which forbids that.
 */
final class PlainAnswers implements Consumer<Prediction> {
  private static final String CONLLU_COMMENT = "# ";

  private final Console console;
  private int emptySentences;

  PlainAnswers(Console console) {
    this.console = console;
  }

  @Override
  public void accept(Prediction answer) {
    if (isEmptySentence(answer)) {
      emptySentences++;
      return;
    }
    boolean conllu = answer.text().startsWith(CONLLU_COMMENT);
    console.line("\n".repeat(conllu ? 0 : emptySentences) + answer.text());
    emptySentences = 0;
  }

  private static boolean isEmptySentence(Prediction answer) {
    return answer.text().isEmpty()
        && Stream.of("tags", "heads", "sentences")
            .anyMatch(field -> answer.fields().get(field) instanceof List);
  }
}
