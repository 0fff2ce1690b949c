package dev.espalier.formats;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;

/** Cuts text into words. */
public enum Tokenizer {
  /** By Unicode's rules (UAX #29), with each punctuation mark or symbol a token of its own. */
  UNICODE,
  /** At white space only, for text that is already tokenised. A no-break space joins. */
  WHITESPACE;

  private static final Pattern ATTACHED_MARK = Pattern.compile("\\p{L}(?:[,;!?](?!\\S)|\\.\\s*$)");
  private static final int LONGEST_MEAN_WORD = 12;

  /**
   * The tokeniser that suits a sample of lines. Text is taken to be tokenised already unless
   * punctuation often clings to its words, or it has too few spaces, as Chinese has.
   */
  public static Tokenizer suiting(List<String> lines) {
    long words = lines.stream().mapToLong(line -> WHITESPACE.split(line).size()).sum();
    long attached =
        lines.stream().mapToLong(line -> ATTACHED_MARK.matcher(line).results().count()).sum();
    long characters = lines.stream().mapToLong(line -> line.strip().length()).sum();
    return attached * 100 > words || characters > words * LONGEST_MEAN_WORD ? UNICODE : WHITESPACE;
  }

  public List<String> split(String text) {
    return split(text, Long.MAX_VALUE);
  }

  /**
   * The words of one example, which is refused as soon as it has more than {@link Limit#TOKENS}.
   */
  public List<String> split(String text, Line origin) {
    List<String> tokens = split(text, Limit.TOKENS.value());
    Limit.TOKENS.check(tokens.size(), origin);
    return tokens;
  }

  /** Stops soon after it has more than {@code most}. */
  private List<String> split(String text, long most) {
    return this == UNICODE ? byUnicode(text, most) : byWhitespace(text, most);
  }

  private static List<String> byWhitespace(String text, long most) {
    List<String> tokens = new ArrayList<>();
    int start = 0;
    for (int i = 0; i <= text.length() && tokens.size() <= most; i++) {
      if (i == text.length() || Character.isWhitespace(text.charAt(i))) {
        if (i > start) {
          tokens.add(text.substring(start, i));
        }
        start = i + 1;
      }
    }
    return tokens;
  }

  private static List<String> byUnicode(String text, long most) {
    List<String> tokens = new ArrayList<>();
    try (StandardTokenizer words = new StandardTokenizer()) {
      OffsetAttribute offsets = words.addAttribute(OffsetAttribute.class);
      words.setReader(new StringReader(text));
      words.reset();
      int end = 0;
      while (tokens.size() <= most && words.incrementToken()) {
        addMarks(text.substring(end, offsets.startOffset()), tokens, most);
        end = offsets.endOffset();
        tokens.add(text.substring(offsets.startOffset(), end));
      }
      addMarks(text.substring(end), tokens, most);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return tokens;
  }

  /** Lucene reports only words; the punctuation is what lies between them. */
  private static void addMarks(String gap, List<String> tokens, long most) {
    gap.codePoints()
        .filter(c -> !isSpace(c) && Character.getType(c) != Character.FORMAT)
        .takeWhile(c -> tokens.size() <= most)
        .forEach(c -> tokens.add(Character.toString(c)));
  }

  static boolean isSpace(int codePoint) {
    return Character.isWhitespace(codePoint) || Character.isSpaceChar(codePoint);
  }
}
