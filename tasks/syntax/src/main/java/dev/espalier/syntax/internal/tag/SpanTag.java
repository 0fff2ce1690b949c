package dev.espalier.syntax.internal.tag;

import java.util.Set;
import java.util.regex.Pattern;

/**
 * A tag such as {@code B-PER}.
 *
 * @param prefix B begins a span, I is inside one, E ends one, S is one by itself, and O is in none
 */
record SpanTag(char prefix, String type) {
  static final SpanTag OUTSIDE = new SpanTag('O', "");

  private static final Pattern FORM = Pattern.compile("O|[BIES](-.+)?");

  static boolean matches(String tag) {
    return FORM.matcher(tag).matches();
  }

  /** Whether a column's values are meant as span tags, although some may be faulty. */
  static boolean prevailIn(Set<String> values) {
    return values.stream().filter(SpanTag::matches).count() * 2 > values.size();
  }

  /** Takes a tag that {@link #matches}. */
  static SpanTag of(String tag) {
    return new SpanTag(tag.charAt(0), tag.substring(Math.min(2, tag.length())));
  }

  /** Whether its span may go on. */
  boolean isOpen() {
    return prefix == 'B' || prefix == 'I';
  }

  /** Whether it is meant for a later word of a span. */
  boolean isLater() {
    return prefix == 'I' || prefix == 'E';
  }

  boolean continues(SpanTag previous) {
    return isLater() && previous.isOpen() && type.equals(previous.type);
  }

  String text() {
    return type.isEmpty() ? String.valueOf(prefix) : prefix + "-" + type;
  }
}
