package dev.espalier.formats.internal.io;

import dev.espalier.api.task.Source;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Cuts bytes into numbered lines, and can look ahead. It waits for no more input than is asked for.
 * Not for several threads.
 */
public final class LineReader implements AutoCloseable {
  private static final Logger log = LoggerFactory.getLogger(LineReader.class);
  private static final int LOOKAHEAD_CHARACTERS = 1 << 20;

  private final String name;
  private final boolean typed;
  private final LineDecoder decoder;
  private final Reader reader;
  private final LineCutter cutter;
  private final long longest = Bound.LINE.value();
  private final Deque<TextLine> ahead = new ArrayDeque<>();
  private long number = 1;
  private boolean cuttingLongLines;
  private boolean returnsNoticed;
  private @Nullable Consumer<String> endings;

  /** What was read beyond the last piece of a long line. */
  private String remainder = "";

  public LineReader(Source source, ByteInput bytes) throws IOException {
    name = source.name();
    typed = source.typed().isPresent();
    decoder = typed ? LineDecoder.unmarked() : LineDecoder.of(bytes, source.encoding());
    reader = decoder.reader(bytes);
    cutter = new LineCutter(reader, bytes::hasArrived, typed);
  }

  public static LineReader open(Source source) {
    return ByteInput.open(source, bytes -> new LineReader(source, bytes));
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
    return !ahead.isEmpty() || !remainder.isEmpty() || cutter.hasArrived();
  }

  /** Gives a line that is over the limit in pieces of one number, in place of refusing it. */
  public void cutLongLines() {
    cuttingLongLines = true;
  }

  /** Leaves the lines to come in whatever normal form they have, to be written out again. */
  public void keepNormalForm() {
    decoder.stopNormalizing();
  }

  /**
   * From now on tells what ends each line as it is fetched: its break, or nothing for a piece of a
   * line and at the end. A carriage return inside a line becomes one space, so that all keeps its
   * place.
   */
  public void reportEndings(@Nullable Consumer<String> listener) {
    endings = listener;
  }

  /** Puts lines back, to be read next. */
  public void unread(List<TextLine> lines) {
    for (int i = lines.size() - 1; i >= 0; i--) {
      ahead.addFirst(lines.get(i));
    }
  }

  private @Nullable TextLine fetch() {
    StringBuilder text = new StringBuilder(remainder);
    remainder = "";
    try {
      if (cutter.appendLine(text, longest)) {
        return finish(number++, text.toString(), String.valueOf(cutter.lastBreak()));
      }
    } catch (IOException e) {
      throw ByteInput.failure(name, e);
    }
    if (text.length() > longest) {
      return piece(text);
    }
    TextLine last = finish(number, text.toString(), "");
    return last.text().isEmpty() ? null : last;
  }

  /** Cuts before the last space or, in a script that has none, before the last character. */
  private TextLine piece(StringBuilder text) {
    if (!cuttingLongLines) {
      throw Bound.LINE.exceededAt(name, number);
    }
    int cut = text.lastIndexOf(" ");
    if (cut <= text.length() / 2) {
      cut = text.length() - 1;
      while (cut > 1 && decoder.continuesACharacter(text.charAt(cut))) {
        cut--;
      }
    }
    remainder = text.substring(cut);
    return finish(number, text.substring(0, cut), "");
  }

  private TextLine finish(long line, String raw, String lineBreak) {
    int length = raw.length();
    while (length > 0 && raw.charAt(length - 1) == '\r') {
      length--;
    }
    String text = typed ? raw.replace('\0', ' ') : raw.substring(0, length);
    if (!returnsNoticed && !typed && text.indexOf('\r') > 0) {
      returnsNoticed = true;
      log.warn("{}:{}: a carriage return inside a line is read as white space", name, line);
    }
    if (endings != null) {
      endings.accept(raw.substring(text.length()) + lineBreak);
      text = text.replace('\r', ' ');
    }
    return decoder.finish(new TextLine(name, line, StrayCharacters.withoutReturns(text)));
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
