package dev.espalier.syntax.internal.tag;

/**
 * A tag such as {@code B-PER}, in the usual {@link TagNotation}.
 *
 * @param prefix B begins a span, I is inside one, E ends one, S is one by itself, and O is in none
 */
record SpanTag(char prefix, String type) {
  static final SpanTag OUTSIDE = new SpanTag('O', "");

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
