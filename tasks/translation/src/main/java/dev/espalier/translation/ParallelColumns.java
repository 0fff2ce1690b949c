package dev.espalier.translation;

import dev.espalier.api.BadInputException;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.columns.ColumnRole;
import dev.espalier.formats.internal.columns.ColumnSample;
import dev.espalier.formats.internal.columns.IdColumns;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds a table's columns of sentences and of translations, among its ids, scores and notes. */
record ParallelColumns(TranslateOptions options, Table table) {
  private static final List<String> SOURCES = List.of("source", "src", "source text", "original");
  private static final List<String> TARGETS =
      List.of("target", "tgt", "trg", "target text", "translation");

  /** Each language's code, by that code and by its English name. */
  private static final Map<String, String> LANGUAGES = languages();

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

  /** The code of the language that a name such as "German" or "translation.de" stands for. */
  static Optional<String> language(String name) {
    // Alone, "id" and "no" number the rows.
    return name.matches("(?i)id|no")
        ? Optional.empty()
        : Optional.ofNullable(LANGUAGES.get(lastKey(name).toLowerCase(Locale.ROOT)));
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
    return role(options.sourceColumn(), isBilingual() ? List.of() : SOURCES).find(table);
  }

  private OptionalInt namedTarget() {
    return role(options.targetColumn(), TARGETS).find(table);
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
    IntPredicate language = column -> isBilingual() && hasLanguage(column);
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

  private boolean isBilingual() {
    return IntStream.range(0, table.columns().size()).filter(this::hasLanguage).count() > 1;
  }

  private boolean hasLanguage(int column) {
    return language(table.columns().get(column)).isPresent()
        && !ColumnSample.of(table).mostly(column, value -> value.matches("[-+\\d.:]+"));
  }

  private static String lastKey(String name) {
    return name.substring(name.lastIndexOf('.') + 1);
  }

  private static Map<String, String> languages() {
    Map<String, String> codes = new HashMap<>();
    for (String code : Locale.getISOLanguages()) {
      String name = Locale.forLanguageTag(code).getDisplayLanguage(Locale.ENGLISH);
      codes.put(code, codes.computeIfAbsent(name.toLowerCase(Locale.ROOT), unused -> code));
    }
    return Map.copyOf(codes);
  }
}
