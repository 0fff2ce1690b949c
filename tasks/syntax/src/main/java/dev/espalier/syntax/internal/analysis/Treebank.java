package dev.espalier.syntax.internal.analysis;

import dev.espalier.formats.ConllSentence;
import dev.espalier.formats.ConllSentence.Column;
import dev.espalier.formats.Line;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds the tokens and spaces of a treebank's sentence, in its ranges, its text and its last
 * column.
 */
public final class Treebank {
  private static final Pattern RANGE = Pattern.compile("\\s*(\\d{1,9})-(\\d{1,9})\\s*\t([^\t]*)");
  private static final Pattern TEXT = Pattern.compile("#\\s*text\\s*=");
  private static final Pattern BREAK = Pattern.compile("#\\s*new(par|doc)\\b");
  private static final Pattern HEAD = Pattern.compile("\\d{1,9}");

  private Treebank() {}

  /** Every head must be right, unless the sentence has none at all. */
  public static Analysis checked(ConllSentence sentence) {
    if (!sentence.column(Column.HEAD).stream().allMatch(ConllSentence.NONE::equals)) {
      sentence.heads();
    }
    return of(sentence);
  }

  /** What is no head of this sentence counts as none. */
  public static Analysis of(ConllSentence sentence) {
    List<Token> tokens = tokens(sentence);
    Optional<String> text = Optional.empty();
    boolean opensParagraph = false;
    for (Line line : sentence.lines()) {
      Matcher comment = TEXT.matcher(line.text());
      if (comment.lookingAt()) {
        text = Optional.of(Spaces.normalized(line.text().substring(comment.end())));
      }
      opensParagraph |= BREAK.matcher(line.text()).lookingAt();
    }
    return new Analysis(
        text.flatMap(written -> spacedAs(written, tokens)).orElse(tokens),
        IntStream.range(0, sentence.size()).mapToObj(word -> word(sentence, word)).toList(),
        opensParagraph);
  }

  private static Word word(ConllSentence sentence, int word) {
    String head = sentence.column(Column.HEAD).get(word);
    boolean valid = HEAD.matcher(head).matches() && Integer.parseInt(head) <= sentence.size();
    return new Word(
        sentence.column(Column.FORM).get(word),
        sentence.column(Column.LEMMA).get(word),
        sentence.column(Column.UPOS).get(word),
        sentence.column(Column.XPOS).get(word),
        sentence.column(Column.FEATS).get(word),
        valid ? Integer.parseInt(head) : Word.NO_HEAD,
        sentence.column(Column.DEPREL).get(word));
  }

  private static List<Token> tokens(ConllSentence sentence) {
    Map<Integer, Token> ranges = new HashMap<>();
    for (Line line : sentence.lines()) {
      Matcher range = RANGE.matcher(line.text());
      if (range.lookingAt()) {
        int first = Integer.parseInt(range.group(1));
        int last = Integer.parseInt(range.group(2));
        if (first < 1 || last < first || last > sentence.size()) {
          throw line.error(
              "the range " + first + "-" + last + " is not of this sentence's words",
              "give two IDs in order, from 1 to " + sentence.size());
        }
        ranges.put(first - 1, token(Spaces.normalized(range.group(3)), last - first + 1, line));
      }
    }
    List<Token> tokens = new ArrayList<>();
    for (int word = 0; word < sentence.size(); word += tokens.get(tokens.size() - 1).words()) {
      Token range = ranges.get(word);
      tokens.add(
          range != null
              ? range
              : token(sentence.column(Column.FORM).get(word), 1, sentence.line(word)));
    }
    return tokens;
  }

  private static Token token(String form, int words, Line line) {
    String trimmed = form.strip();
    return new Token(
        Spaces.skip(trimmed, 0) == trimmed.length() ? ConllSentence.NONE : trimmed,
        words,
        line.text().contains("SpaceAfter=No") ? "" : " ");
  }

  /** Nothing, if the text is not made of these tokens. */
  private static Optional<List<Token>> spacedAs(String text, List<Token> tokens) {
    List<Token> spaced = new ArrayList<>();
    int start = Spaces.skip(text, 0);
    for (Token token : tokens) {
      if (!text.startsWith(token.form(), start)) {
        return Optional.empty();
      }
      int end = start + token.form().length();
      start = Spaces.skip(text, end);
      spaced.add(
          start == text.length()
              ? token
              : new Token(token.form(), token.words(), start > end ? " " : ""));
    }
    return Optional.of(spaced);
  }
}
