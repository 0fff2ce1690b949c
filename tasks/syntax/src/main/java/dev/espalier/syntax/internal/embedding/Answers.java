package dev.espalier.syntax.internal.embedding;

import dev.espalier.formats.ConllSentence;

/** The text of answers in CoNLL-U. */
public final class Answers {
  private Answers() {}

  /**
   * An answer ends with a line feed, so a blank line follows it when it is printed. None may follow
   * the comment for a blank line of text, which thus becomes part of the next sentence.
   */
  public static String printed(ConllSentence sentence, String lines) {
    boolean blank = sentence.format() == ConllSentence.Format.TEXT && sentence.size() == 0;
    return blank ? lines.strip() : lines;
  }
}
