package dev.espalier.formats;

import dev.espalier.api.task.Source;
import dev.espalier.formats.internal.io.ByteInput;
import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.Streams;
import dev.espalier.formats.internal.io.TextLine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A source as numbered lines: the one way in which every reader opens text. Whatever the
 * compression, encoding and line breaks, lines come out in Unicode normal form C, and a carriage
 * return that strays into one is white space. It opens the source once and waits for no more input
 * than is asked for. Not for several threads.
 */
public final class Lines implements AutoCloseable {
  private final LineReader reader;

  Lines(Source source, ByteInput bytes) throws IOException {
    reader = new LineReader(source, bytes);
  }

  public static Lines open(Source source) {
    return ByteInput.open(source, bytes -> new Lines(source, bytes));
  }

  /**
   * Opens a source for a parser, and closes it with the parser's stream or if the parser fails. The
   * files of a folder are parsed one after another.
   */
  public static <T> Stream<T> read(Source source, Function<Lines, Stream<T>> parser) {
    if (!source.files().isEmpty()) {
      return source.files().stream().flatMap(file -> read(file, parser));
    }
    Lines lines = open(source);
    try {
      return parser.apply(lines).onClose(lines::close);
    } catch (RuntimeException e) {
      lines.close();
      throw e;
    }
  }

  /** A lazy stream of what {@code next} returns until it returns null. */
  public static <T> Stream<T> until(Supplier<@Nullable T> next) {
    return Streams.until(next);
  }

  public String name() {
    return reader.name();
  }

  /** The ending of the name in lower case, without {@code .gz}: "csv", say, or "". */
  public String extension() {
    return reader.extension();
  }

  /** As {@link #extension()}, without opening the file. */
  public static String extension(String name) {
    return LineReader.extension(name);
  }

  /** Returns null at the end. */
  public @Nullable Line next() {
    return published(reader.next());
  }

  /** Passes over blank lines, and returns null at the end. */
  @Nullable Line nextNonBlank() {
    return published(reader.nextNonBlank());
  }

  /** The lines that are still unread. */
  public Stream<Line> stream() {
    return until(this::next);
  }

  /** The next lines, which stay unread; fewer at the end, or past a million characters. */
  public List<Line> peek(int count) {
    return peek(count, count);
  }

  /** As {@link #peek(int)}, but waits for no more than the first {@code least} lines. */
  public List<Line> peek(int least, int most) {
    return reader.peek(least, most).stream()
        .map(Line::of)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Whether more text is at hand: false at the end, and while a pipe's writer pauses. */
  public boolean hasArrived() {
    return reader.hasArrived();
  }

  /**
   * For running text, which may be one endless line. From now on a line over {@link Limit#LINE} is
   * not refused, but comes in pieces that share its number, cut between words if it has any.
   */
  public void cutLongLines() {
    reader.cutLongLines();
  }

  /** The same lines, for a parser to take. */
  LineReader internal() {
    return reader;
  }

  private static @Nullable Line published(@Nullable TextLine line) {
    return line == null ? null : Line.of(line);
  }

  @Override
  public void close() {
    reader.close();
  }
}
