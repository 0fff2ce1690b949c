package dev.espalier.formats;

import dev.espalier.api.task.Source;
import dev.espalier.formats.internal.prose.PassageCutter;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A paragraph of running text, a piece of a long one, or a line: exactly as it was written, with
 * the white space around it.
 *
 * @param line where its first word is, with all of the passage as the text
 * @param offset how many code points of its file came before it
 */
public record Prose(Line line, long offset, boolean opensParagraph, Layout layout) {
  private static final List<String> FORMATS =
      List.of(
          "prose",
          ConllReader.TEXT,
          "lines",
          "words",
          "conllu",
          "conllx",
          "conll09",
          ConllReader.JSONL);

  /** What the white space means. */
  public enum Layout {
    /** A blank line ends a paragraph, and nothing else is known. */
    RUNNING,
    /** A line is a sentence too. */
    LINE,
    /** A line is a sentence, and spaces part all its words. */
    WORDS
  }

  public String text() {
    return line.text();
  }

  /**
   * Lazily reads a source that is either text or, by its format or its look, what {@link
   * ConllReader} reads. Typed text, and each text in JSON Lines, is one passage with offsets of its
   * own.
   */
  public static <T> Stream<T> read(
      Source source, Function<Prose, T> text, Function<ConllSentence, T> sentence) {
    String stated = ConllReader.statedFormat(source, FORMATS, false);
    Layout layout =
        switch (stated) {
          case "lines" -> Layout.LINE;
          case "words" -> Layout.WORDS;
          default -> Layout.RUNNING;
        };
    boolean plain = FORMATS.subList(0, FORMATS.indexOf("conllu")).contains(stated);
    if (source.typed().isPresent() && (plain || stated.isEmpty())) {
      return Stream.of(
          text.apply(new Prose(new Line(source.name(), 1, source.typed().get()), 0, true, layout)));
    }
    return Lines.read(
        source,
        lines -> {
          lines.cutLongLines();
          PassageCutter cutter = new PassageCutter(lines.internal(), layout != Layout.RUNNING);
          String format = stated.isEmpty() ? ConllReader.infer(lines, false) : stated;
          if (plain || format.equals(ConllReader.TEXT)) {
            return Lines.until(cutter::next)
                .map(passage -> of(passage, layout, stated.isEmpty()))
                .map(text);
          }
          lines.internal().reportEndings(null);
          return ConllReader.read(lines, format, false, false)
              .map(
                  read ->
                      read.text()
                          .map(line -> text.apply(new Prose(line, 0, true, layout)))
                          .orElseGet(() -> sentence.apply(read)));
        });
  }

  private static Prose of(PassageCutter.Passage passage, Layout layout, boolean inferred) {
    Line start = Line.of(passage.start());
    if (inferred) {
      long number = start.number();
      for (String each : start.text().stripLeading().lines().toList()) {
        ConllReader.requireProse(new Line(start.file(), number++, each));
      }
    }
    return new Prose(start, passage.offset(), passage.opensParagraph(), layout);
  }
}
