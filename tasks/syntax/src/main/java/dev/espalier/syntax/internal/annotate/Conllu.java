package dev.espalier.syntax.internal.annotate;

import dev.espalier.formats.ConllSentence;
import dev.espalier.syntax.internal.analysis.Analysis;
import dev.espalier.syntax.internal.analysis.Token;
import dev.espalier.syntax.internal.analysis.Word;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes sentences as CoNLL-U, with all that is needed to rebuild their text. */
final class Conllu {
  private static final String NONE = ConllSentence.NONE;
  private static final Pattern SPACES =
      Pattern.compile("[\\s\\p{Z}\\x1c-\\x1f\\x85]{2,}|[\\s\\p{Zl}\\p{Zp}\\x1c-\\x1f\\x85&&[^ ]]");

  private Conllu() {}

  /** A sentence is named by its passage's line and its own offset, which no other shares. */
  static String id(long line, long offset) {
    return "# sent_id = " + line + "-" + offset + "\n";
  }

  static String of(Analysis sentence, String idLine, String spaceBefore) {
    StringBuilder lines = new StringBuilder(sentence.opensParagraph() ? "# newpar\n" : "");
    lines
        .append(idLine)
        .append("# text = ")
        .append(SPACES.matcher(text(sentence)).replaceAll(" "))
        .append('\n');
    int id = 1;
    for (Token token : sentence.tokens()) {
      String misc = misc(id == 1 ? spaceBefore : "", token.spaceAfter());
      if (token.words() > 1) {
        lines
            .append(id)
            .append('-')
            .append(id + token.words() - 1)
            .append('\t')
            .append(token.form());
        lines.append("\t_".repeat(7)).append('\t').append(misc).append('\n');
        misc = NONE;
      }
      for (int end = id + token.words(); id < end; id++) {
        Word word = sentence.words().get(id - 1);
        lines
            .append(
                String.join(
                    "\t",
                    String.valueOf(id),
                    word.form(),
                    word.lemma(),
                    word.upos(),
                    word.xpos(),
                    word.features(),
                    head(word),
                    word.relation(),
                    NONE,
                    misc))
            .append('\n');
      }
    }
    return lines.toString();
  }

  /** Without the space after it. */
  static String text(Analysis sentence) {
    String written = sentence.written();
    return written.substring(
        0,
        written.length()
            - sentence.tokens().get(sentence.tokens().size() - 1).spaceAfter().length());
  }

  static String head(Word word) {
    return word.head() == Word.NO_HEAD ? NONE : String.valueOf(word.head());
  }

  private static String misc(String before, String after) {
    String end =
        after.isEmpty()
            ? "SpaceAfter=No"
            : after.equals(" ") ? NONE : "SpacesAfter=" + escaped(after);
    return before.isEmpty()
        ? end
        : (end.equals(NONE) ? "" : end + "|") + "SpacesBefore=" + escaped(before);
  }

  private static String escaped(String spaces) {
    return spaces
        .chars()
        .mapToObj(
            c ->
                switch (c) {
                  case ' ' -> "\\s";
                  case '\t' -> "\\t";
                  case '\r' -> "\\r";
                  case '\n' -> "\\n";
                  default -> "\\u%04X".formatted(c);
                })
        .collect(Collectors.joining());
  }
}
