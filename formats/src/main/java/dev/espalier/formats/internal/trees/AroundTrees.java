package dev.espalier.formats.internal.trees;

import dev.espalier.formats.internal.text.Markup;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What treebanks put between their trees: markup, ids and comments. */
public final class AroundTrees {
  /** An element with no tree in it, or else one tag. */
  private static final Pattern MARKUP =
      Pattern.compile("<([A-Za-z]\\w*+)[^<>]*+>[^<>(]*+</\\1>|" + Markup.TAG);

  /** It has a digit, and a tree or nothing follows it. */
  private static final Pattern ID =
      Pattern.compile("[^\\s()<\\d]*+\\d[^\\s()<]*+(?=\\s++\\(|\\s*+$)");

  /** The Penn Treebank's notice of copyright is in lines of *x*. */
  private static final Pattern COMMENT = Pattern.compile("(?:#|%%|;|//|\\*x\\*).*", Pattern.DOTALL);

  private AroundTrees() {}

  /** Passes over those and over space, from a place outside any tree. Returns where it stopped. */
  public static int skip(String line, int from) {
    int at = BracketParser.skipSpace(line, from);
    if (from == 0 && end(COMMENT, line, at) > at) {
      return line.length();
    }
    while (true) {
      int end = Math.max(end(MARKUP, line, at), end(ID, line, at));
      if (end == at) {
        return at;
      }
      at = BracketParser.skipSpace(line, end);
    }
  }

  /** Whether a line has markup and nothing else. */
  public static boolean isMarkup(String line) {
    return line.stripLeading().startsWith("<") && skip(line, 0) == line.length();
  }

  private static int end(Pattern pattern, String line, int from) {
    Matcher matcher = pattern.matcher(line).region(from, line.length());
    return matcher.lookingAt() ? matcher.end() : from;
  }
}
