package dev.espalier.formats.internal.text;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.analysis.standard.StandardTokenizerImpl;

/** Finds where the tokens of a text lie. */
public enum OffsetTokenizer {
  /** By UAX #29, with each punctuation mark or symbol a token of its own. */
  UNICODE,
  /** At white space only. A no-break space joins. */
  WHITESPACE;

  /** Takes the bounds of each token in turn, and tells whether it wants another. */
  @FunctionalInterface
  private interface Sink {
    boolean accept(int start, int end);
  }

  public List<Token> tokens(String text) {
    List<Token> tokens = new ArrayList<>();
    scan(text, (start, end) -> tokens.add(new Token(text.substring(start, end), start, end)));
    return tokens;
  }

  /** The text of each token. */
  public List<String> words(String text) {
    return words(text, Long.MAX_VALUE);
  }

  /** Stops as soon as it has more than {@code most}. */
  public List<String> words(String text, long most) {
    List<String> words = new ArrayList<>();
    scan(
        text,
        (start, end) -> {
          words.add(text.substring(start, end));
          return words.size() <= most;
        });
    return words;
  }

  private void scan(String text, Sink sink) {
    switch (this) {
      case UNICODE -> scanByUnicode(text, sink);
      case WHITESPACE -> scanByWhitespace(text, sink);
    }
  }

  private static void scanByWhitespace(String text, Sink sink) {
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || Character.isWhitespace(text.charAt(i))) {
        if (i > start && !sink.accept(start, i)) {
          return;
        }
        start = i + 1;
      }
    }
  }

  /**
   * Lucene reports only words; the punctuation is what lies between them. Its scanner is used bare,
   * since that class needs no other and so is all that the jar carries of Lucene.
   */
  private static void scanByUnicode(String text, Sink sink) {
    StandardTokenizerImpl words = new StandardTokenizerImpl(new StringReader(text));
    try {
      int end = 0;
      while (words.getNextToken() != StandardTokenizerImpl.YYEOF) {
        int start = words.yychar();
        if (!scanMarks(text, end, start, sink) || !sink.accept(start, start + words.yylength())) {
          return;
        }
        end = start + words.yylength();
      }
      scanMarks(text, end, text.length(), sink);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns whether the sink wants more. */
  private static boolean scanMarks(String text, int from, int to, Sink sink) {
    int start = from;
    while (start < to) {
      int mark = text.codePointAt(start);
      int end = Math.min(to, start + Character.charCount(mark));
      boolean visible = !Unicode.isSpace(mark) && Character.getType(mark) != Character.FORMAT;
      if (visible && !sink.accept(start, end)) {
        return false;
      }
      start = end;
    }
    return true;
  }
}
