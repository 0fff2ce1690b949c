package dev.espalier.formats.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.espalier.formats.internal.text.Unicode;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns one source's bytes into text. A byte-order mark decides the encoding, then the user.
 * Failing both, each line is UTF-8 if it can be and Windows-1252 if not, which needs no second
 * pass.
 */
final class LineDecoder {
  private static final Logger log = LoggerFactory.getLogger(LineDecoder.class);
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final String BYTE_ORDER_MARK = "\uFEFF";
  private static final String NAME_IT = "name the file's encoding with --encoding";

  /** Marks undecodable bytes until their line is known. Unicode keeps it for such private ends. */
  private static final String UNDECODABLE = "\uFFFF";

  private final Optional<Charset> charset;
  private boolean noticed;
  private boolean normalizing = true;

  private LineDecoder(Optional<Charset> charset) {
    this.charset = charset;
  }

  static LineDecoder of(ByteInput bytes, Optional<Charset> stated) throws IOException {
    Optional<Charset> known = marked(bytes).or(() -> stated);
    return new LineDecoder(known.isPresent() ? known : unmarkedUtf16(bytes));
  }

  /** For UTF-8 whose first characters are text, whatever they look like. */
  static LineDecoder unmarked() {
    return new LineDecoder(Optional.empty());
  }

  private static Optional<Charset> marked(ByteInput bytes) throws IOException {
    if (bytes.startsWith(0xef, 0xbb, 0xbf)) {
      return Optional.of(UTF_8);
    }
    if (bytes.startsWith(0xff, 0xfe, 0, 0)) {
      return Optional.of(Charset.forName("UTF-32LE"));
    }
    if (bytes.startsWith(0, 0, 0xfe, 0xff)) {
      return Optional.of(Charset.forName("UTF-32BE"));
    }
    if (bytes.startsWith(0xff, 0xfe)) {
      return Optional.of(UTF_16LE);
    }
    return bytes.startsWith(0xfe, 0xff) ? Optional.of(UTF_16BE) : Optional.empty();
  }

  private static Optional<Charset> unmarkedUtf16(ByteInput bytes) throws IOException {
    if (bytes.startsWith('\n')) {
      return Optional.empty(); // A terminal may have sent nothing more.
    }
    byte[] first = bytes.peek(2);
    if (first.length < 2 || (first[0] == 0) == (first[1] == 0)) {
      return Optional.empty();
    }
    byte[] both = bytes.peek(4);
    if (both.length < 4 || both[first[0] == 0 ? 2 : 3] != 0) {
      return Optional.empty();
    }
    return Optional.of(first[0] == 0 ? UTF_16BE : UTF_16LE);
  }

  /**
   * Characters that are good for finding line breaks. Each line must then go to {@link #finish}.
   */
  Reader reader(ByteInput bytes) {
    return new InputStreamReader(
        bytes,
        charset
            .orElse(ISO_8859_1)
            .newDecoder()
            .onMalformedInput(CodingErrorAction.REPLACE)
            .onUnmappableCharacter(CodingErrorAction.REPLACE)
            .replaceWith(UNDECODABLE));
  }

  /** Whether something that the {@link #reader} gave may be a later part of a character. */
  boolean continuesACharacter(char raw) {
    return charset.isEmpty() ? (raw & 0xc0) == 0x80 : Character.isLowSurrogate(raw);
  }

  TextLine finish(TextLine raw) {
    String text = raw.text();
    if (text.indexOf(0) >= 0) {
      throw raw.error(
          "a NUL character, so this is not plain text",
          "save it as text (a spreadsheet as CSV), unpack it, or " + NAME_IT);
    }
    if (isAscii(text)) {
      return raw;
    }
    if (charset.isEmpty()) {
      text = guess(raw);
    } else if (text.contains(UNDECODABLE)) {
      throw raw.error("the line is not valid " + charset.get(), NAME_IT);
    }
    // Files that were joined end to end keep their marks.
    String unmarked = text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    return new TextLine(
        raw.file(), raw.number(), normalizing ? Unicode.normalize(unmarked) : unmarked);
  }

  void stopNormalizing() {
    normalizing = false;
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private String guess(TextLine raw) {
    byte[] bytes = raw.text().getBytes(ISO_8859_1);
    Optional<String> utf8 = decode(bytes, UTF_8);
    if (utf8.isPresent()) {
      return utf8.get();
    }
    if (isMostlyUtf8(bytes)) {
      throw raw.error("the line is UTF-8 with a damaged character", "mend it, or " + NAME_IT);
    }
    String text =
        decode(bytes, WINDOWS_1252)
            .orElseThrow(() -> raw.error("the line is neither UTF-8 nor Windows-1252", NAME_IT));
    if (!noticed) {
      noticed = true;
      log.warn(
          "{}:{}: not UTF-8, so such lines are read as Windows-1252; if that is wrong, {}",
          raw.file(),
          raw.number(),
          NAME_IT);
    }
    return text;
  }

  /** Windows-1252 seldom forms a UTF-8 character by chance. */
  private static boolean isMostlyUtf8(byte[] bytes) {
    return new String(bytes, UTF_8)
            .codePoints()
            .filter(c -> c >= 0x80)
            .map(c -> c == 0xFFFD ? -1 : 1)
            .sum()
        > 0;
  }

  private static Optional<String> decode(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException e) {
      return Optional.empty();
    }
  }
}
