package dev.espalier.api.task;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a model gives to one for another task, beside its weights under {@code embedding}, {@code
 * characters} and {@code encoder}.
 *
 * @param tables those that describe its input, under the names that all tasks use for them
 * @param options by their bare names, the values with which the other task reads alike
 */
public record Handover(Preparation tables, Map<String, String> options) {
  /** The table whose symbols number the rows of {@code embedding.table}. */
  public static final String WORDS = "words";

  /** The table whose symbols number the rows of {@code characters.table}. */
  public static final String CHARACTERS = "characters";

  static final String WORD_WIDTH = "word-width";

  public Handover {
    options = Map.copyOf(options);
  }

  /** The words and characters among a task's tables, and the width of the words' vectors. */
  public static Handover of(Preparation own) {
    List<String> width = own.tables().get(WORD_WIDTH);
    return new Handover(
        new Preparation(Map.of()).keeping(own, WORDS, "word-counts", CHARACTERS),
        width == null ? Map.of() : Map.of("embedding", width.get(0)));
  }

  public Handover with(String option, String value) {
    Map<String, String> more = new HashMap<>(options);
    more.put(option, value);
    return new Handover(tables, more);
  }
}
