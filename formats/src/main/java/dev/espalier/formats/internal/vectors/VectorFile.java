package dev.espalier.formats.internal.vectors;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.espalier.api.task.Source;
import dev.espalier.formats.internal.io.ByteInput;
import dev.espalier.formats.internal.io.LineReader;
import dev.espalier.formats.internal.io.Streams;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells binary vectors from text by their first bytes, and parses either. */
public final class VectorFile {
  private static final Pattern HEADER = Pattern.compile("(\\d{1,18}) ([1-9]\\d{0,5}) *\r?\n");
  private static final Pattern CONTROL = Pattern.compile("[\\x00-\\x08\\x0e-\\x1f]");

  private VectorFile() {}

  public static Stream<VectorEntry> entries(Source source, ByteInput bytes) throws IOException {
    String start = new String(bytes.peek(ByteInput.LOOKAHEAD), ISO_8859_1);
    Matcher header = HEADER.matcher(start);
    if (header.lookingAt() && (CONTROL.matcher(start).find() || source.name().endsWith(".bin"))) {
      bytes.skipNBytes(header.end());
      long count = Long.parseLong(header.group(1));
      int width = Integer.parseInt(header.group(2));
      return Streams.until(new BinaryVectors(source, bytes, count, width)::next);
    }
    return Streams.until(new TextVectors(new LineReader(source, bytes))::next);
  }
}
