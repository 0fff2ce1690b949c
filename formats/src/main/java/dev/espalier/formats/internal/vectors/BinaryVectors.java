package dev.espalier.formats.internal.vectors;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.formats.internal.io.ByteInput;
import dev.espalier.formats.internal.text.Unicode;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What follows word2vec's header: each word, a space, and little-endian 32-bit floats. */
final class BinaryVectors {
  private static final int LONGEST_WORD = 1 << 16;

  private final Source source;
  private final InputStream in;
  private final long promised;
  private final int width;
  private long count;

  BinaryVectors(Source source, InputStream in, long promised, int width) {
    this.source = source;
    this.in = new BufferedInputStream(in, 1 << 16);
    this.promised = promised;
    this.width = width;
  }

  /** Returns null at the end. */
  @Nullable VectorEntry next() {
    try {
      if (count == promised) {
        if (!new String(in.readNBytes(3), StandardCharsets.ISO_8859_1).isBlank()) {
          throw damaged(count, "is followed by more than the header promises");
        }
        return null;
      }
      long number = ++count;
      String word = word();
      byte[] floats = in.readNBytes(width * Float.BYTES);
      if (floats.length < width * Float.BYTES) {
        throw damaged(number, "is cut short");
      }
      return new VectorEntry(word, width, () -> parse(floats, number));
    } catch (IOException e) {
      throw ByteInput.failure(source.name(), e);
    }
  }

  private String word() throws IOException {
    ByteArrayOutputStream word = new ByteArrayOutputStream();
    for (int b = in.read(); b != ' '; b = in.read()) {
      if (b < 0 || word.size() > LONGEST_WORD) {
        throw damaged(count, b < 0 ? "is cut short" : "has no end to its word");
      }
      word.write(b);
    }
    // The original tool ends each vector with a line break, and may cut a word inside a character.
    return Unicode.normalize(
        word.toString(source.encoding().orElse(StandardCharsets.UTF_8)).strip());
  }

  private double[] parse(byte[] bytes, long number) {
    FloatBuffer floats = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
    double[] vector = IntStream.range(0, width).mapToDouble(floats::get).toArray();
    if (!Arrays.stream(vector).allMatch(Double::isFinite)) {
      throw damaged(number, "has a number that is not finite");
    }
    return vector;
  }

  private BadInputException damaged(long number, String fault) {
    return BadInputException.in(
        source.name(),
        "vector " + number + " of " + promised + " " + fault,
        "copy or download the file again");
  }
}
