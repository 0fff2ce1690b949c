package dev.espalier.formats.internal.conll;

import dev.espalier.formats.internal.io.Bound;
import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.Unicode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the lines of words in a CoNLL file from those around them. */
public final class ConllLines {
  private static final String DOCUMENT_START = "-DOCSTART-";

  /** Among any columns the sign is a word too, so a comment must be one that no row looks like. */
  private static final Pattern SURE_COMMENT = Pattern.compile("\\s*# (.*=|newdoc\\b|newpar\\b)");

  private ConllLines() {}

  /** Whether a line is a comment in a treebank, where a word's line starts with its number. */
  public static boolean isComment(String line) {
    return line.stripLeading().startsWith("#");
  }

  public static boolean startsDocument(String line) {
    return line.stripLeading().startsWith(DOCUMENT_START);
  }

  /**
   * Whether a line of any columns is a word's, if it comes before any other word of its sentence.
   */
  public static boolean isRow(String line) {
    return !Unicode.isBlank(line)
        && !startsDocument(line)
        && !SURE_COMMENT.matcher(line).lookingAt();
  }

  /** The first line that is not blank and could not be a comment. All stay unread. */
  public static Optional<String> firstContent(LineReader lines) {
    List<TextLine> seen = new ArrayList<>();
    TextLine line = lines.next();
    while (line != null && (line.isBlank() || isComment(line.text()))) {
      seen.add(line);
      Bound.TOKENS.check(seen.size(), line);
      line = lines.next();
    }
    if (line != null) {
      seen.add(line);
    }
    lines.unread(seen);
    return Optional.ofNullable(line).map(TextLine::text);
  }
}
