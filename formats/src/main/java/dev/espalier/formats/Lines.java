package dev.espalier.formats;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A source as numbered lines: the one way in which every reader opens text. Whatever the
 * compression, encoding and line breaks, lines come out in Unicode normal form C. It opens the
 * source once and waits for no more input than is asked for. Not for several threads.
 */
public final class Lines implements AutoCloseable {
  private static final int LOOKAHEAD_CHARACTERS = 1 << 20;

  private final String name;
  private final Bytes bytes;
  private final Decoding decoding;
  private final Reader reader;
  private final long longest = Limit.LINE.value();
  private final Deque<Line> ahead = new ArrayDeque<>();
  private final char[] buffer = new char[8192];
  private int position;
  private int end;
  private long number;
  private boolean afterCarriageReturn;

  Lines(Source source, Bytes bytes) throws IOException {
    name = source.name();
    this.bytes = bytes;
    decoding = Decoding.of(bytes, source.encoding());
    reader = decoding.reader(bytes);
  }

  public static Lines open(Source source) {
    return Bytes.open(source, bytes -> new Lines(source, bytes));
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
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            T item = next.get();
            if (item != null) {
              action.accept(item);
            }
            return item != null;
          }
        },
        false);
  }

  public String name() {
    return name;
  }

  /** The ending of the name in lower case, without {@code .gz}: "csv", say, or "". */
  public String extension() {
    return extension(name);
  }

  /** As {@link #extension()}, without opening the file. */
  public static String extension(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
    return plain.contains(".") ? plain.substring(plain.lastIndexOf('.') + 1) : "";
  }

  /** Returns null at the end. */
  public @Nullable Line next() {
    return ahead.isEmpty() ? fetch() : ahead.remove();
  }

  /** Passes over blank lines, and returns null at the end. */
  @Nullable Line nextNonBlank() {
    Line line = next();
    while (line != null && line.isBlank()) {
      line = next();
    }
    return line;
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
    List<Line> lines = new ArrayList<>();
    long characters = 0;
    while (lines.size() < most
        && characters < LOOKAHEAD_CHARACTERS
        && (lines.size() < least || hasArrived())) {
      Line line = next();
      if (line == null) {
        break;
      }
      lines.add(line);
      characters += line.text().length();
    }
    unread(lines);
    return lines;
  }

  /** Whether more text is at hand: false at the end, and while a pipe's writer pauses. */
  public boolean hasArrived() {
    boolean halfABreak = afterCarriageReturn && position < end && buffer[position] == '\n';
    return !ahead.isEmpty() || position + (halfABreak ? 1 : 0) < end || bytes.hasArrived();
  }

  /** Leaves the lines to come in whatever normal form they have, to be written out again. */
  void keepNormalForm() {
    decoding.stopNormalizing();
  }

  /** Puts lines back, to be read next. */
  void unread(List<Line> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      ahead.addFirst(lines.get(i));
    }
  }

  private @Nullable Line fetch() {
    StringBuilder text = new StringBuilder();
    while (fill()) {
      if (afterCarriageReturn && buffer[position] == '\n') {
        position++;
      }
      afterCarriageReturn = false;
      int start = position;
      while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      text.append(buffer, start, position - start);
      if (text.length() > longest) {
        throw BadInputException.at(name, number + 1, Limit.LINE.cause(), Limit.LINE.remedy());
      }
      if (position < end) {
        afterCarriageReturn = buffer[position++] == '\r';
        return decoding.finish(new Line(name, ++number, text.toString()));
      }
    }
    if (text.isEmpty()) {
      return null;
    }
    Line last = decoding.finish(new Line(name, ++number, text.toString()));
    return last.text().isEmpty() ? null : last;
  }

  private boolean fill() {
    if (position == end) {
      try {
        position = 0;
        end = reader.read(buffer);
      } catch (IOException e) {
        throw Bytes.failure(name, e);
      }
    }
    return end >= 0;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw Bytes.failure(name, e);
    }
  }
}
