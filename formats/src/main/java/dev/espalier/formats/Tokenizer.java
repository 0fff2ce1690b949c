package dev.espalier.formats;

import dev.espalier.formats.internal.text.OffsetTokenizer;
import java.util.List;
import java.util.regex.Pattern;

/** Cuts text into words. */
public enum Tokenizer {
  /** By Unicode's rules (UAX #29), with each punctuation mark or symbol a token of its own. */
  UNICODE(OffsetTokenizer.UNICODE),
  /** At white space only, for text that is already tokenised. A no-break space joins. */
  WHITESPACE(OffsetTokenizer.WHITESPACE);

  private static final Pattern ATTACHED_MARK = Pattern.compile("\\p{L}(?:[,;!?](?!\\S)|\\.\\s*$)");
  private static final int LONGEST_MEAN_WORD = 12;

  private final OffsetTokenizer rules;

  Tokenizer(OffsetTokenizer rules) {
    this.rules = rules;
  }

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
    return rules.words(text);
  }

  /**
   * The words of one example, which is refused as soon as it has more than {@link Limit#TOKENS}.
   */
  public List<String> split(String text, Line origin) {
    List<String> tokens = rules.words(text, Limit.TOKENS.value());
    Limit.TOKENS.check(tokens.size(), origin);
    return tokens;
  }
}
