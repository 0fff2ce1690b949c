package dev.espalier.translation;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnRole;
import dev.espalier.formats.internal.columns.ColumnSample;
import dev.espalier.formats.internal.columns.IdColumns;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;

/** Finds a table's columns of sentences and of translations, among its ids, scores and notes. */
record ParallelColumns(TranslateOptions options, Direction learned, Table table) {
  private static final List<String> SOURCES = List.of("source", "src", "source text", "original");
  private static final List<String> TARGETS =
      List.of("target", "tgt", "trg", "target text", "translation");

  static BadInputException lacksTranslations(String file) {
    return BadInputException.in(
        file,
        "there is no column of translations",
        "name two aligned files as in train.en,train.de, or give a table of two columns");
  }

  static List<String> headerNames(TranslateOptions options) {
    return ColumnRole.headerNames(
        ColumnRole.of(options.sourceColumn(), SOURCES),
        ColumnRole.of(options.targetColumn(), TARGETS));
  }

  /**
   * The sentences of a table to translate, which need not have the columns of the training data.
   */
  int sentences() {
    if (table.columns().size() == 1) {
      return 0;
    }
    int target = role(options.targetColumn(), TARGETS).findIfPresent(table).orElse(-1);
    return namedSource().orElseGet(() -> firstText(target, 1));
  }

  int source() {
    return namedSource().orElseGet(() -> firstText(namedTarget().orElse(-1), 2));
  }

  int target() {
    int source = source();
    int target = namedTarget().orElseGet(() -> firstText(source, 2));
    if (source == target) {
      throw lacksTranslations(table.file());
    }
    return target;
  }

  /** Beside two languages, a column called "source" says where the pair came from. */
  private OptionalInt namedSource() {
    OptionalInt named =
        role(options.sourceColumn(), languages().size() > 1 ? List.of() : SOURCES).find(table);
    return named.isPresent() || !options.targetColumn().isEmpty() ? named : in(learned.from());
  }

  private OptionalInt namedTarget() {
    OptionalInt named = role(options.targetColumn(), TARGETS).find(table);
    return named.isPresent() || !options.sourceColumn().isEmpty() ? named : in(learned.to());
  }

  private OptionalInt in(String language) {
    return languages().stream()
        .mapToInt(Integer::intValue)
        .filter(column -> Direction.language(name(column)).orElseThrow().equals(language))
        .findFirst();
  }

  /** A nested key may be chosen by its own name: "de" for "translation.de". */
  private ColumnRole role(String choice, List<String> usualNames) {
    List<String> nested =
        table.columns().stream().filter(name -> lastKey(name).equalsIgnoreCase(choice)).toList();
    boolean plain = choice.isEmpty() || nested.size() != 1 || table.choose(choice).isPresent();
    return ColumnRole.of(plain ? choice : nested.get(0), usualNames);
  }

  /**
   * The first column, other than one that is taken, of the likeliest kind that has as many as are
   * wanted. Words and codes are translated too, as in transliteration, so no kind is ruled out.
   */
  private int firstText(int taken, int wanted) {
    ColumnSample sample = ColumnSample.of(table);
    IntPredicate text =
        column ->
            !IdColumns.isId(table, column)
                && !sample.values(column).allMatch(value -> value.matches("[-+]?\\d*(\\.\\d+)?"));
    IntPredicate filled =
        text.and(column -> 2 * sample.values(column).count() > table.sample().size());
    IntPredicate prose =
        filled.and(
            column ->
                !IdColumns.isIdOrCode(table, column)
                    && (!sample.isCategorical(column)
                        || sample.mostly(column, value -> value.contains(" "))));
    List<Integer> languages = languages();
    IntPredicate language = column -> languages.size() > 1 && languages.contains(column);
    for (IntPredicate kind : List.of(language, prose, filled)) {
      int[] free = sample.columnsExcept(taken).filter(kind).toArray();
      if (free.length >= (taken < 0 ? wanted : 1)) {
        return free[0];
      }
    }
    return sample
        .columnsExcept(taken)
        .filter(text)
        .findFirst()
        .orElseThrow(() -> lacksTranslations(table.file()));
  }

  /** The columns that are named for one. "id" and "no" are so only for want of two others. */
  private List<Integer> languages() {
    ColumnSample sample = ColumnSample.of(table);
    List<Integer> named =
        sample
            .columns()
            .filter(column -> Direction.language(name(column)).isPresent())
            .filter(
                column ->
                    !sample.mostly(column, value -> value.matches("[^\\s\\d]*+\\d\\p{Graph}*+")))
            .boxed()
            .toList();
    List<Integer> plain =
        named.stream().filter(column -> !lastKey(name(column)).matches("(?i)id|no")).toList();
    return plain.size() > 1 ? plain : named;
  }

  private String name(int column) {
    return table.columns().get(column);
  }

  private static String lastKey(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }
}
