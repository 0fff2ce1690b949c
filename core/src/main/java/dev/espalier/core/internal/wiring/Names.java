package dev.espalier.core.internal.wiring;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** How users spell names, and what they may have meant. */
public final class Names {
  private static final Pattern HUMP =
      Pattern.compile("(?<=[a-z0-9])(?=[A-Z][a-z]|(?<=[a-z])[A-Z])");

  private Names() {}

  /** Spells both {@code layerNorm} and {@code LAYER_NORM} as {@code layer-norm}. */
  static String kebab(String identifier) {
    String lower = identifier.toLowerCase(Locale.ROOT);
    return (lower.equals(identifier)
            ? lower
            : HUMP.matcher(identifier).replaceAll("-").toLowerCase(Locale.ROOT))
        .replace('_', '-');
  }

  static String withArticle(String noun) {
    return ("aeiou".indexOf(noun.charAt(0)) < 0 ? "a " : "an ") + noun;
  }

  /** The remedy for a wrong name: the nearest right one or, if none is near, all of them. */
  public static String remedy(String wrong, Collection<String> known) {
    return nearest(wrong, known)
        .map(name -> "did you mean '" + name + "'?")
        .orElseGet(() -> "choose from " + String.join(", ", known));
  }

  static Optional<String> nearest(String wrong, Collection<String> known) {
    String spelling = kebab(wrong);
    return known.stream()
        .min(Comparator.comparingInt(name -> distance(spelling, name)))
        .filter(name -> distance(spelling, name) <= Math.min(3, 1 + spelling.length() / 4));
  }

  /** Levenshtein's distance, with a swap of neighbours as one edit. */
  private static int distance(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replaced = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replaced, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
