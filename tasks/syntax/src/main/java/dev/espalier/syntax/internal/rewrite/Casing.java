package dev.espalier.syntax.internal.rewrite;

/** Gives capitals back to a string that was rewritten in lower case. */
public enum Casing {
  LOWER,
  /** As the original has them, as far as the two agree. */
  ORIGINAL,
  FIRST;

  public String apply(String lower, String original) {
    return switch (this) {
      case LOWER -> lower;
      case ORIGINAL -> {
        String plain = RewriteChoice.lower(original);
        int same = 0;
        while (same < Math.min(lower.length(), plain.length())
            && lower.codePointAt(same) == plain.codePointAt(same)) {
          same += Character.charCount(lower.codePointAt(same));
        }
        yield original.substring(0, same) + lower.substring(same);
      }
      case FIRST ->
          Character.toString(Character.toTitleCase(lower.codePointAt(0)))
              + lower.substring(lower.offsetByCodePoints(0, 1));
    };
  }
}
