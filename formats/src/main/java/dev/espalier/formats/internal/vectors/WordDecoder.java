package dev.espalier.formats.internal.vectors;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.espalier.formats.internal.io.TextLine;
import dev.espalier.formats.internal.text.Unicode;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decodes the words of a text file one by one. word2vec cuts a long word at a number of bytes, so
 * may leave half a character, which must spoil that word alone.
 */
final class WordDecoder {
  private static final Logger log = LoggerFactory.getLogger(WordDecoder.class);
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final Pattern BASE64 =
      Pattern.compile("B64:((?:[A-Za-z0-9+/]{4})*+(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?)");
  private static final char DAMAGED = '\ufffd';
  private static final String BYTE_ORDER_MARK = "\ufeff";

  private final boolean raw;
  private boolean noticed;

  /** The lines are {@code raw} if they have a character for each byte. */
  WordDecoder(boolean raw) {
    this.raw = raw;
  }

  String decode(String key, TextLine line) {
    // DL4J writes its words so, since they may have spaces.
    Matcher encoded = BASE64.matcher(key);
    if (encoded.matches()) {
      return Unicode.normalize(new String(Base64.getDecoder().decode(encoded.group(1)), UTF_8));
    }
    return raw ? Unicode.normalize(fromBytes(key.getBytes(ISO_8859_1), line)) : key;
  }

  private String fromBytes(byte[] bytes, TextLine line) {
    String word = new String(bytes, UTF_8);
    if (word.indexOf(DAMAGED) < 0 || Arrays.equals(word.getBytes(UTF_8), bytes)) {
      return word.startsWith(BYTE_ORDER_MARK) ? word.substring(1) : word;
    }
    if (!noticed) {
      noticed = true;
      log.warn(
          "{}:{}: a word is not UTF-8; such words are taken as cut short, or as Windows-1252",
          line.file(),
          line.number());
    }
    boolean partlyUtf8 = word.chars().anyMatch(c -> c >= 0x80 && c != DAMAGED);
    return partlyUtf8 ? word : new String(bytes, WINDOWS_1252);
  }
}
