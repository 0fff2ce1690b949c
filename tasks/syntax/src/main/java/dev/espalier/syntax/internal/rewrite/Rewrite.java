package dev.espalier.syntax.internal.rewrite;

/** Replaces the two ends of a string and keeps its middle. */
record Rewrite(String oldStart, String newStart, String oldEnd, String newEnd) {
  private static final String SEPARATOR = "\t";

  /** Comparing takes the square of the length, and nothing is learned from such strings. */
  private static final int LONGEST = 200;

  /** Keeps the longest stretch that the two share, and the first among equals. */
  static Rewrite between(String from, String to) {
    if (from.equals(to)) {
      return new Rewrite("", "", "", "");
    }
    int length = 0;
    int fromStart = 0;
    int toStart = 0;
    for (int i = 0; i < Math.min(from.length(), LONGEST); i++) {
      for (int j = 0; j < Math.min(to.length(), LONGEST); j++) {
        int shared = shared(from, i, to, j);
        if (shared > length) {
          length = shared;
          fromStart = i;
          toStart = j;
        }
      }
    }
    return new Rewrite(
        from.substring(0, fromStart),
        to.substring(0, toStart),
        from.substring(fromStart + length),
        to.substring(toStart + length));
  }

  static Rewrite parse(String name) {
    String[] parts = name.split(SEPARATOR, -1);
    return new Rewrite(parts[0], parts[1], parts[2], parts[3]);
  }

  String name() {
    return String.join(SEPARATOR, oldStart, newStart, oldEnd, newEnd);
  }

  boolean fits(String text) {
    int middle = text.length() - oldStart.length() - oldEnd.length();
    return (middle > 0 || (middle == 0 && !newEnd.isEmpty()))
        && text.startsWith(oldStart)
        && text.endsWith(oldEnd);
  }

  String apply(String text) {
    return newStart + text.substring(oldStart.length(), text.length() - oldEnd.length()) + newEnd;
  }

  /** In whole code points. */
  private static int shared(String a, int i, String b, int j) {
    int length = 0;
    while (i + length < a.length()
        && j + length < b.length()
        && a.codePointAt(i + length) == b.codePointAt(j + length)
        && !Character.isLowSurrogate(a.charAt(i + length))) {
      length += Character.charCount(a.codePointAt(i + length));
    }
    return length;
  }
}
