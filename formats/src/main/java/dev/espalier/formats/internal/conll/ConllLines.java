package dev.espalier.formats.internal.conll;

import dev.espalier.formats.internal.io.Bound;
import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.Markup;
import dev.espalier.formats.internal.text.Unicode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the lines of words in a CoNLL file from those around them. */
public final class ConllLines {
  private static final String DOCUMENT_START = "-DOCSTART-";

  /** Among any columns the sign is a word too, so a comment must be one that no row looks like. */
  private static final Pattern SURE_COMMENT =
      Pattern.compile("\\s*#[ \u00a0](.*=|newdoc\\b|newpar\\b)");

  private static final Pattern LIKELY_COMMENT = Pattern.compile("\\s*#(\\s|#|begin |end )");
  private static final Pattern RANGE_OR_EMPTY_NODE = Pattern.compile("\\d+[-.]\\d+");

  /** A tag of XML or SGML, or a whole element. */
  private static final Pattern MARKUP =
      Pattern.compile(Markup.TAG + "|<([A-Za-z]\\w*)[^<>\t]*>[^\t]*</\\1>");

  private static final Pattern BOUND =
      Pattern.compile("(?i)\\s*</?(s|se|seg|sent|sentence|p|head|doc|document|text|corpus)[ >]");

  private ConllLines() {}

  /** Whether a line of any columns starts as a comment does. It may still be the word #. */
  static boolean mayBeComment(String line) {
    return LIKELY_COMMENT.matcher(line).lookingAt();
  }

  /** Whether a line has nothing but markup. */
  public static boolean isMarkup(String line) {
    return MARKUP.matcher(line.strip()).matches();
  }

  /** Whether a line of markup starts or ends a sentence, or something larger. */
  static boolean isBound(String markup) {
    return BOUND.matcher(markup).lookingAt();
  }

  static boolean isRangeOrEmptyNode(String id) {
    return RANGE_OR_EMPTY_NODE.matcher(id).matches();
  }

  /** Refuses a treebank's row of the wrong width. Only CoNLL-2009 may have further columns. */
  static void requireColumns(TextLine row, int cells, List<String> names) {
    boolean open = names.contains("PDEPREL");
    if (cells < names.size() || (cells > names.size() && !open)) {
      throw row.error(
          columns(cells) + " in place of " + names.size(),
          "give "
              + String.join(" ", names)
              + ", with tabs between them and _ for no value"
              + (cells > names.size()
                  ? ", or name all in a first line '# global.columns = ...'"
                  : ""));
    }
  }

  static String columns(int count) {
    return count + (count == 1 ? " column" : " columns");
  }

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

  /** The first line that is not blank and could be no comment or markup. All stay unread. */
  public static Optional<String> firstContent(LineReader lines) {
    return opening(lines).stream().map(TextLine::text).filter(ConllLines::isContent).findFirst();
  }

  private static boolean isContent(String line) {
    return !Unicode.isBlank(line) && !isComment(line) && !isMarkup(line);
  }

  /** The lines up to the {@link #firstContent}, and that one. All stay unread. */
  public static List<TextLine> opening(LineReader lines) {
    List<TextLine> seen = new ArrayList<>();
    TextLine line = lines.next();
    while (line != null && !isContent(line.text())) {
      seen.add(line);
      Bound.TOKENS.check(seen.size(), line);
      line = lines.next();
    }
    if (line != null) {
      seen.add(line);
    }
    lines.unread(seen);
    return seen;
  }

  /** Up to so many lines, which stay unread. It waits for none beyond the first sentence. */
  public static List<TextLine> sample(LineReader lines, int most) {
    int least = opening(lines).size();
    List<TextLine> sample = lines.peek(least, most);
    while (sample.size() >= least
        && sample.size() < most
        && sample.stream().skip(least).noneMatch(TextLine::isBlank)) {
      List<TextLine> longer = lines.peek(sample.size() + 1, most);
      if (longer.size() == sample.size()) {
        break;
      }
      sample = longer;
    }
    return sample;
  }
}
