package dev.espalier.formats.internal.table;

import java.util.Locale;
import java.util.regex.Pattern;

/** What two spellings of one column's name have in common. */
public final class ColumnKey {
  private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

  private ColumnKey() {}

  /** A name without its case, padding and punctuation. */
  public static String of(String name) {
    return BETWEEN_WORDS.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }
}
