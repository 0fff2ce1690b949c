package dev.espalier.formats.internal.conll;

import dev.espalier.formats.internal.table.ColumnKey;
import dev.espalier.formats.internal.text.Unicode;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the columns and fields of tagged text are called. Each list has the likeliest first. */
public final class ColumnNames {
  public static final List<String> CONLLU =
      split("ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC");

  /** A column for each predicate may follow. */
  public static final List<String> CONLL_2009 =
      split("ID FORM LEMMA PLEMMA POS PPOS FEAT PFEAT HEAD PHEAD DEPREL PDEPREL FILLPRED PRED");

  public static final List<String> WORDS =
      split("tokens words token word form forms wordform tokenizedtext chars char character");

  public static final List<String> TEXTS = split("text sentence content utterance");

  public static final List<String> TAGS =
      split(
          "nertags nertag tags tag labels label ner ne nerlabels wordlabels biotags bio iob entity"
              + " slots slot chunktags chunk upos postags postag pos xpos class target");

  private static final Pattern DECLARATION = Pattern.compile("(?U)#\\s*global\\.columns\\s*=(.*)");
  private static final Pattern GROUP =
      Pattern.compile("(sentence|sent|document|doc)(id|idx|index|no|nr|num|number)?|sid");
  private static final Pattern COUNTER = Pattern.compile("(word|token)?(id|idx|index)");

  private ColumnNames() {}

  /** The place of the first wanted name that is there, in whatever case or punctuation. */
  public static OptionalInt find(List<String> names, List<String> wanted) {
    List<String> keys = names.stream().map(ColumnKey::of).toList();
    return wanted.stream()
        .filter(name -> !name.isEmpty())
        .mapToInt(name -> keys.indexOf(ColumnKey.of(name)))
        .filter(place -> place >= 0)
        .findFirst();
  }

  /** Whether a column of this name tells sentences or documents apart. */
  public static boolean isGroup(String name) {
    return GROUP.matcher(ColumnKey.of(name)).matches();
  }

  static boolean isSentenceId(String name) {
    return isGroup(name) && !ColumnKey.of(name).startsWith("doc");
  }

  /** The columns that a comment of CoNLL-U Plus lists. */
  public static Optional<List<String>> declaredBy(String line) {
    Matcher declaration = DECLARATION.matcher(line.strip());
    return declaration.matches() ? Optional.of(split(declaration.group(1))) : Optional.empty();
  }

  /** One name might be a word like any other, so it takes that of the words and one more. */
  static boolean areHeader(List<String> cells, Collection<String> chosen) {
    List<String> own = chosen.stream().filter(name -> !name.matches("\\d*")).toList();
    long words = count(cells, WORDS) + count(cells, own) + count(cells, List.of("text"));
    long ids =
        cells.stream()
            .filter(cell -> isGroup(cell) || COUNTER.matcher(ColumnKey.of(cell)).matches())
            .count();
    return words > 0
        && (count(cells, own) > 1 || count(cells, TAGS) + ids > 0)
        && cells.size() > 1
        && cells.stream().noneMatch(cell -> cell.equals("O") || cell.matches("\\d+"));
  }

  private static long count(List<String> cells, List<String> names) {
    return cells.stream().filter(cell -> find(List.of(cell), names).isPresent()).count();
  }

  private static List<String> split(String names) {
    return List.of(Unicode.trim(names).split("(?U)\\s+", -1));
  }
}
