package dev.espalier.translation;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.internal.markup.Segments;
import dev.espalier.formats.internal.text.Markup;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads one side of a parallel text: lines with or without ids, XML segments, or trees. */
final class SentenceFile {
  private static final int SAMPLE = 100;
  private static final int FEWEST_IDS = 4;
  private static final Pattern ID = Pattern.compile("(?=\\S*\\d)([\\w.:/#-]{0,80}\\w)\t");

  /**
   * A sentence, as the source of an example.
   *
   * @param id "" if the file has none
   */
  record Entry(Example example, String id) {}

  private SentenceFile() {}

  /** The format is "" if it is to be inferred. */
  static Stream<Entry> sources(Lines lines, String format) {
    if (format.equals("brackets") || (format.isEmpty() && opensTrees(lines))) {
      return Brackets.read(lines).map(tree -> new Entry(Example.of(tree), ""));
    }
    if (!format.isEmpty() && !format.equals("lines")) {
      throw BadInputException.in(
              lines.name(),
              "translate has no format '" + format + "'",
              "choose lines, brackets, csv, tsv, jsonl or tmx")
          .as(BadInputException.Kind.USAGE);
    }
    return texts(
        lines,
        format,
        format.isEmpty() ? Example.readerLike(lines.peek(1, SAMPLE)) : Example::plain);
  }

  static Stream<Entry> targets(Lines lines, String format) {
    return texts(lines, format, Example::plain);
  }

  private static boolean opensTrees(Lines lines) {
    return Brackets.isNamedFor(lines) || lines.peek(1).stream().anyMatch(Brackets::opensTree);
  }

  private static Stream<Entry> texts(Lines lines, String format, Function<Line, Example> reader) {
    if (!format.equals("lines")) {
      if (Segments.areAhead(lines)) {
        return Segments.read(lines).map(each -> new Entry(Example.plain(each.line()), each.id()));
      }
      List<Line> sample = lines.peek(1, SAMPLE).stream().filter(line -> !line.isBlank()).toList();
      if (!sample.isEmpty() && Markup.isDeclaredBy(sample.get(0).text())) {
        throw sample
            .get(0)
            .error(
                "this is XML or HTML with no <seg> for each sentence",
                "write its sentences one to a line, or give --format lines to take the tags as text");
      }
      if (haveIds(sample)) {
        return lines.stream().map(SentenceFile::withId);
      }
    }
    return lines.stream().map(line -> new Entry(reader.apply(line), ""));
  }

  /** Whether each line starts with a code of its own and a tab. */
  private static boolean haveIds(List<Line> sample) {
    List<String> ids = sample.stream().map(line -> withId(line).id()).distinct().toList();
    return ids.size() >= FEWEST_IDS && ids.size() == sample.size() && !ids.contains("");
  }

  private static Entry withId(Line line) {
    Matcher id = ID.matcher(line.text());
    return id.lookingAt()
        ? new Entry(
            Example.plain(new Line(line.file(), line.number(), line.text().substring(id.end()))),
            id.group(1))
        : new Entry(Example.plain(line), "");
  }
}
