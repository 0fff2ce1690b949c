package dev.espalier.translation;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The codes of the two languages, where the names of files or columns give them. A model keeps its
 * own, since the tables of one corpus need not have their languages in one order.
 */
record Direction(String from, String to) {
  static final Direction UNKNOWN = new Direction("", "");

  /** Each language's code, by that code and by its English name. */
  private static final Map<String, String> CODES = codes();

  /** From names such as "German", "translation.de" or "train.de". */
  static Direction between(String source, String target) {
    String from = language(source).orElse("");
    String to = language(target).orElse("");
    return from.isEmpty() || to.isEmpty() || from.equals(to) ? UNKNOWN : new Direction(from, to);
  }

  static Optional<String> language(String name) {
    String plain = name.toLowerCase(Locale.ROOT).replaceFirst("(\\.(txt|xml|sgm|gz))+$", "");
    return Optional.ofNullable(CODES.get(plain.substring(plain.lastIndexOf('.') + 1)));
  }

  /** From what {@link #table} gave. */
  static Direction of(List<String> table) {
    return new Direction(table.get(0), table.get(1));
  }

  List<String> table() {
    return List.of(from, to);
  }

  boolean reverses(Direction other) {
    return !equals(UNKNOWN) && from.equals(other.to) && to.equals(other.from);
  }

  private static Map<String, String> codes() {
    Map<String, String> codes = new HashMap<>();
    for (String code : Locale.getISOLanguages()) {
      String name = Locale.forLanguageTag(code).getDisplayLanguage(Locale.ENGLISH);
      codes.put(code, codes.computeIfAbsent(name.toLowerCase(Locale.ROOT), unused -> code));
    }
    return Map.copyOf(codes);
  }
}
