package dev.espalier.formats.internal.prose;

import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.Unicode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Cuts a text into paragraphs or lines, which together hold every character of it. */
public final class PassageCutter {
  /** A longer paragraph comes in pieces. */
  private static final int LONGEST = 8192;

  /** Where to cut it, from the surest end of a sentence down to any space. */
  private static final List<Pattern> CUTS =
      Stream.of(
              "(\\p{Ll}{5}\\.|\\p{L}[?!])\\s+(?=\\p{Lu})|[。！？।۔։።]\\s*+(?=\\p{L})",
              "[.?!][\\p{Pf}\\p{Pe}\"']*+\\s++(?=\\P{Ll})",
              "[\n\r]\\s*+(?=.)",
              "\\s++(?=.)",
              "\\P{M}\\p{M}*+(?=.)")
          .map(cut -> Pattern.compile(cut, Pattern.UNICODE_CHARACTER_CLASS))
          .toList();

  /**
   * A stretch of the text.
   *
   * @param start the first line that is not blank, with the passage as its text
   * @param offset how many code points came before it
   */
  public record Passage(TextLine start, long offset, boolean opensParagraph) {}

  private final LineReader lines;
  private final Deque<String> endings = new ArrayDeque<>();
  private final boolean byLine;
  private final StringBuilder held = new StringBuilder();

  /** How much of what is held has been given out. */
  private int given;

  private boolean worded;
  private boolean closed;
  private boolean paragraphEnded = true;
  private boolean opensParagraph;
  private boolean atLineStart = true;
  private long line;
  private long offset;

  /** Takes a reader that has not read yet. */
  public PassageCutter(LineReader lines, boolean byLine) {
    this.lines = lines;
    this.byLine = byLine;
    lines.keepNormalForm();
    lines.reportEndings(endings::add);
  }

  /** Returns null at the end. It waits for no input beyond a passage's last break. */
  public @Nullable Passage next() {
    while (held.length() - given <= LONGEST || (byLine && worded && !closed)) {
      if ((closed && !isBlankAhead()) || !take()) {
        return worded ? give(held.length()) : null;
      }
    }
    return give(byLine ? held.length() : cut());
  }

  private boolean isBlankAhead() {
    return lines.hasArrived() && lines.peek(1).stream().anyMatch(TextLine::isBlank);
  }

  private boolean take() {
    TextLine next = lines.next();
    if (next == null) {
      return false;
    }
    String ending = endings.remove();
    if (!next.isBlank() && !worded) {
      worded = true;
      opensParagraph = paragraphEnded;
      paragraphEnded = false;
      line = next.number();
    }
    paragraphEnded |= next.isBlank() && atLineStart;
    atLineStart = !ending.isEmpty();
    closed = worded && (paragraphEnded || (byLine && atLineStart));
    held.delete(0, given).append(next.text()).append(ending);
    given = 0;
    return true;
  }

  private int cut() {
    for (Pattern pattern : CUTS) {
      Matcher matcher = pattern.matcher(held).region(given + LONGEST / 2, given + LONGEST);
      int end = 0;
      while (matcher.find()) {
        end = matcher.end();
      }
      if (end > 0) {
        return Character.isLowSurrogate(held.charAt(end)) ? end - 1 : end;
      }
    }
    return given + LONGEST;
  }

  private Passage give(int end) {
    String text = held.substring(given, end);
    Passage passage = new Passage(new TextLine(lines.name(), line, text), offset, opensParagraph);
    offset += text.codePointCount(0, text.length());
    line += text.stripLeading().chars().filter(c -> c == '\n').count();
    given = end;
    opensParagraph = false;
    worded = IntStream.range(end, held.length()).anyMatch(i -> !Unicode.isSpace(held.charAt(i)));
    closed &= worded;
    return passage;
  }
}
