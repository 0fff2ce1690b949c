package dev.espalier.formats.internal.vectors;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.espalier.api.task.Source;
import dev.espalier.formats.internal.io.ByteInput;
import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.Streams;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells binary vectors from text by their first bytes, and parses either. */
public final class VectorFile {
  private static final Pattern HEADER = Pattern.compile("(\\d{1,18}) ([1-9]\\d{0,5}) *\r?\n");
  private static final Pattern NOT_PRINTABLE = Pattern.compile("[^\\s -~]");

  /** How UTF-16 and UTF-32 start. */
  private static final Pattern WIDE = Pattern.compile("(?s)\\xff\\xfe|\\xfe\\xff|.?\\x00.?\\x00");

  private static final String UTF_8_MARK = "\u00ef\u00bb\u00bf";

  /** So many numbers in a row are text, whatever the bytes of the words. */
  private static final int TELLING_NUMBERS = 4;

  private VectorFile() {}

  public static Stream<VectorEntry> entries(Source source, ByteInput bytes) throws IOException {
    String start = new String(bytes.peek(ByteInput.LOOKAHEAD), ISO_8859_1);
    ForeignFile.refuse(source.name(), start);
    Matcher header = HEADER.matcher(start);
    if (header.lookingAt()) {
      int width = Integer.parseInt(header.group(2));
      if (isBinary(source, start.substring(header.end()), width)) {
        bytes.skipNBytes(header.end());
        long count = Long.parseLong(header.group(1));
        return Streams.until(new BinaryVectors(source, bytes, count, width)::next);
      }
    }
    if (!source.encoding().orElse(UTF_8).equals(UTF_8) || WIDE.matcher(start).lookingAt()) {
      return text(new LineReader(source, bytes), false);
    }
    if (start.startsWith(UTF_8_MARK)) {
      bytes.skipNBytes(UTF_8_MARK.length());
    }
    Source raw = Source.of(source.name(), () -> new WithoutNuls(bytes)).withEncoding(ISO_8859_1);
    return text(new LineReader(raw, ByteInput.open(raw)), true);
  }

  private static Stream<VectorEntry> text(LineReader lines, boolean raw) {
    return Streams.until(new TextVectors(lines, new WordDecoder(raw))::next);
  }

  private static boolean isBinary(Source source, String body, int width) {
    String numbers = "(?:[ \\t]++[-+.\\d][-+.\\deE]*+){" + Math.min(width, TELLING_NUMBERS) + "}";
    String first = body.replaceFirst("^[\\r\\n]+", "").split("\n", 2)[0];
    return !Pattern.compile(numbers + (width < TELLING_NUMBERS ? "\\s*$" : "(?!\\S)"))
            .matcher(first)
            .find()
        && (NOT_PRINTABLE.matcher(body).find() || source.name().endsWith(".bin"));
  }

  /** A word from a web crawl may have a NUL, which no line may. It gets ASCII's substitute. */
  private static final class WithoutNuls extends FilterInputStream {
    private static final byte SUBSTITUTE = 0x1a;

    WithoutNuls(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      int next = super.read();
      return next == 0 ? SUBSTITUTE : next;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = super.read(into, offset, length);
      for (int i = offset; i < offset + read; i++) {
        into[i] = into[i] == 0 ? SUBSTITUTE : into[i];
      }
      return read;
    }
  }
}
