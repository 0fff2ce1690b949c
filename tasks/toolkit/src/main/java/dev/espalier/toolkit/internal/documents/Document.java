package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Distillation.Lesson;
import dev.espalier.formats.Line;
import dev.espalier.formats.Sentence;
import dev.espalier.toolkit.internal.heads.LabelSpelling;
import dev.espalier.toolkit.internal.heads.Labelled;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One text, or a pair of them, to give an answer for.
 *
 * @param label "" if it was read without one
 */
public record Document(List<Sentence> texts, String label, Optional<Lesson> lesson)
    implements Labelled {
  public Document(List<Sentence> texts, String label) {
    this(texts, label, Optional.empty());
  }

  /** Refuses a label that cannot be one. A list must have one item, which is then the label. */
  public static Document labelled(List<Sentence> texts, String cell, Line line) {
    List<String> labels = LabelSpelling.items(cell).stream().map(String::strip).distinct().toList();
    if (labels.size() > 1) {
      throw line.error(
          "the example has " + labels.size() + " labels",
          "give it exactly one, or use --task multi-label");
    }
    String label = labels.isEmpty() ? "" : labels.get(0);
    if (label.isEmpty()) {
      throw line.error(
          "the example has no label",
          "give it one, remove it, or use --task multi-label; a file without labels is for predict");
    }
    if (label.lines().count() > 1) {
      throw line.error("the label has a line break", "check the quotes, and set label-column");
    }
    if (label.startsWith("[{") || label.startsWith("[[") || label.matches("\\{[\"'].*}")) {
      throw line.error("the label is a nested list or an object", "give it as a word or a number");
    }
    return new Document(texts, label);
  }

  /** The words in the longest text. */
  public int length() {
    return texts.stream().mapToInt(text -> text.words().size()).max().orElse(0);
  }

  /** Its words, with a bar between its texts. */
  @Override
  public String shown() {
    return texts.stream()
        .map(text -> String.join(" ", text.words()))
        .collect(Collectors.joining(" | "));
  }

  @Override
  public BadInputException error(String cause, String remedy) {
    return texts.get(0).origin().error(cause, remedy);
  }

  public Stream<String> words() {
    return texts.stream().flatMap(text -> text.words().stream());
  }
}
