package dev.espalier.formats.internal.io;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts bytes into numbered lines, at any kind of line break, and can look ahead. It waits for no
 * more input than is asked for. Not for several threads.
 */
public final class LineReader implements AutoCloseable {
  private static final int LOOKAHEAD_CHARACTERS = 1 << 20;

  private final String name;
  private final ByteInput bytes;
  private final LineDecoder decoder;
  private final Reader reader;
  private final long longest = Bound.LINE.value();
  private final Deque<TextLine> ahead = new ArrayDeque<>();
  private final char[] buffer = new char[8192];
  private int position;
  private int end;
  private long number;
  private boolean afterCarriageReturn;

  public LineReader(Source source, ByteInput bytes) throws IOException {
    name = source.name();
    this.bytes = bytes;
    decoder = LineDecoder.of(bytes, source.encoding());
    reader = decoder.reader(bytes);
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
  public @Nullable TextLine next() {
    return ahead.isEmpty() ? fetch() : ahead.remove();
  }

  /** Passes over blank lines, and returns null at the end. */
  public @Nullable TextLine nextNonBlank() {
    TextLine line = next();
    while (line != null && line.isBlank()) {
      line = next();
    }
    return line;
  }

  /** The lines that are still unread. */
  public Stream<TextLine> stream() {
    return Streams.until(this::next);
  }

  /** The next lines, which stay unread; fewer at the end, or past a million characters. */
  public List<TextLine> peek(int count) {
    return peek(count, count);
  }

  /** As {@link #peek(int)}, but waits for no more than the first {@code least} lines. */
  public List<TextLine> peek(int least, int most) {
    List<TextLine> lines = new ArrayList<>();
    long characters = 0;
    while (lines.size() < most
        && characters < LOOKAHEAD_CHARACTERS
        && (lines.size() < least || hasArrived())) {
      TextLine line = next();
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
  public void keepNormalForm() {
    decoder.stopNormalizing();
  }

  /** Puts lines back, to be read next. */
  public void unread(List<TextLine> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      ahead.addFirst(lines.get(i));
    }
  }

  private @Nullable TextLine fetch() {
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
        throw BadInputException.at(name, number + 1, Bound.LINE.cause(), Bound.LINE.remedy());
      }
      if (position < end) {
        afterCarriageReturn = buffer[position++] == '\r';
        return decoder.finish(new TextLine(name, ++number, text.toString()));
      }
    }
    if (text.isEmpty()) {
      return null;
    }
    TextLine last = decoder.finish(new TextLine(name, ++number, text.toString()));
    return last.text().isEmpty() ? null : last;
  }

  private boolean fill() {
    if (position == end) {
      try {
        position = 0;
        end = reader.read(buffer);
      } catch (IOException e) {
        throw ByteInput.failure(name, e);
      }
    }
    return end >= 0;
  }

  @Override
  public void close() {
    try {
      reader.close();
    } catch (IOException e) {
      throw ByteInput.failure(name, e);
    }
  }
}
