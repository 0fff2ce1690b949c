package dev.espalier.formats.internal.text;

import java.text.Normalizer;

/** The one definition of normal form and of space, so that typed text matches text from a file. */
public final class Unicode {
  private Unicode() {}

  /** Normal form C, which every vocabulary is in. */
  public static String normalize(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** No-break spaces count too, since spreadsheets pad with them. */
  public static boolean isSpace(int codePoint) {
    return Character.isWhitespace(codePoint) || Character.isSpaceChar(codePoint);
  }

  public static boolean isBlank(String text) {
    return endOfSpace(text) == text.length();
  }

  /** Removes any {@link #isSpace space} from both ends. */
  public static String trim(String text) {
    int start = endOfSpace(text);
    int end = text.length();
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static int endOfSpace(String text) {
    int end = 0;
    while (end < text.length() && isSpace(text.charAt(end))) {
      end++;
    }
    return end;
  }
}
