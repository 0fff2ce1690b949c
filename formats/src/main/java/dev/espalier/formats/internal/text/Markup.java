package dev.espalier.formats.internal.text;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What XML, SGML and HTML look like, for every reader that must not take them for text. */
public final class Markup {
  /** The expression for one tag. None has a tab, which would make it several cells. */
  public static final String TAG = "<[/?!]?[A-Za-z-][^<>\t]*+>";

  private static final Pattern FIRST_TAG = Pattern.compile("\\s*+<[A-Za-z!][^<>]*+>");
  private static final Pattern DECLARATION =
      Pattern.compile("(?i)\\s*+<(\\?xml|!doctype|html[ >])");
  private static final Pattern END = Pattern.compile("(</[\\w:.-]++>|/>)\\s*+$");

  /** The space before an attribute may be gone, if the text was put together from its tokens. */
  private static final Pattern TELLTALE =
      Pattern.compile(
          "(?i)<(\\?xml|!doctype|br ?/?>|/(?!s>)[a-z][\\w:]{0,20}>"
              + "|[a-z]\\w{0,20} [\\w:-]{1,20}=|[a-z]{1,40}=[\"'][^<>]*+>)");

  private Markup() {}

  /** Whether a file's first line says that it is XML or HTML. */
  public static boolean isDeclaredBy(String line) {
    return DECLARATION.matcher(line).lookingAt();
  }

  public static boolean startsWithTag(String line) {
    return FIRST_TAG.matcher(line).lookingAt();
  }

  public static boolean endsAnElement(String line) {
    return END.matcher(line).find();
  }

  /**
   * The first sure sign of markup in a text. Tokens such as {@code <unk>} and {@code </s>} are
   * none.
   */
  public static Optional<String> firstIn(String text) {
    return text.indexOf('<') < 0
        ? Optional.empty()
        : TELLTALE.matcher(text).results().map(MatchResult::group).findFirst();
  }
}
