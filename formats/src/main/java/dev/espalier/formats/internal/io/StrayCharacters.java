package dev.espalier.formats.internal.io;

import dev.espalier.formats.internal.text.Unicode;
import java.util.regex.Pattern;

/** Makes white space of the control characters that stray into a line. */
public final class StrayCharacters {
  /** Beside white space or an end, as after {@code paste} on files from Windows. */
  private static final Pattern IDLE = Pattern.compile("(?<![^ \t\n])\r++|(?<!\r)\r++(?![^ \t\n])");

  private static final Pattern RETURNS = Pattern.compile("\r++");

  private StrayCharacters() {}

  /** Text from memory as a file would give it. Its only line break is LF. */
  public static String cleaned(String typed) {
    return Unicode.normalize(withoutReturns(typed.replace('\0', ' ')));
  }

  /** A CR becomes a space where it parts two words, and is otherwise dropped. */
  static String withoutReturns(String text) {
    return text.indexOf('\r') < 0
        ? text
        : RETURNS.matcher(IDLE.matcher(text).replaceAll("")).replaceAll(" ");
  }
}
