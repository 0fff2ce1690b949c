package dev.espalier.text.internal.languagemodel;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Limit;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.internal.io.StrayCharacters;
import dev.espalier.formats.internal.markup.MarkupNotice;
import dev.espalier.formats.internal.markup.Segments;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Reads running text, or texts to score one by one, from lines or from a table's column. */
record PassageReader(LanguageModelOptions options, Task.Purpose purpose) {
  private static final String LINES = "lines";
  private static final Set<String> FORMATS = Set.of("", LINES, "csv", "tsv", "jsonl");

  Stream<Passage> read(Source source) {
    String format = source.format().orElse("").toLowerCase(Locale.ROOT);
    if (!FORMATS.contains(format)) {
      throw BadInputException.in(
              source.name(),
              "language-model has no format '" + format + "'",
              "choose lines, csv, tsv or jsonl")
          .as(BadInputException.Kind.USAGE);
    }
    if (purpose == Task.Purpose.LABELLED) {
      return Lines.read(source, lines -> running(lines, format));
    }
    return source
        .typed()
        .map(text -> Stream.of(new Line(source.name(), 1, StrayCharacters.cleaned(text))))
        .orElseGet(
            () -> Lines.read(source, lines -> contents(lines, format).orElseGet(lines::stream)))
        .map(this::whole);
  }

  private Stream<Passage> running(Lines lines, String format) {
    lines.cutLongLines();
    Optional<Stream<Line>> contents = contents(lines, format);
    Stream<Line> texts = contents.orElseGet(lines::stream);
    boolean words = options.unit() == LanguageModelOptions.Unit.WORD;
    return (format.equals(LINES) ? texts : MarkupNotice.watching(texts, line -> line))
        .flatMap(
            line ->
                Passage.of(line.text(), contents.isPresent() || ends(line, lines), words).stream());
  }

  /** The pieces of a long line share its number. */
  private static boolean ends(Line piece, Lines rest) {
    List<Line> next = rest.peek(1);
    return next.isEmpty() || next.get(0).number() != piece.number();
  }

  /** The texts in a file that has more than text. */
  private Optional<Stream<Line>> contents(Lines lines, String format) {
    if (format.equals(LINES)) {
      return Optional.empty();
    }
    if (format.isEmpty() && Segments.areAhead(lines)) {
      return Optional.of(Segments.read(lines).map(Segments.Segment::line));
    }
    return new TextColumn(options.textColumn(), purpose == Task.Purpose.LABELLED)
        .read(lines, format);
  }

  private Passage whole(Line line) {
    // Words are the fewest tokens that a line can have, and are counted without keeping them all.
    Tokenizer.WHITESPACE.split(line.text(), line);
    Passage passage = new Passage(line.text(), true);
    Limit.TOKENS.check(Segmentation.choose(options, List.of(passage)).split(passage).count(), line);
    return passage;
  }
}
