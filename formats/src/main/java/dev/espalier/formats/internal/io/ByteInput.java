package dev.espalier.formats.internal.io;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** The bytes of a source, decompressed if they are gzip. Works on pipes. */
public final class ByteInput extends PushbackInputStream {
  /** The furthest that {@link #peek} can look. */
  public static final int LOOKAHEAD = 4096;

  private final String name;
  private final long limit;
  private long count;

  private ByteInput(String name, InputStream in, long limit) {
    super(in, LOOKAHEAD);
    this.name = name;
    this.limit = limit;
  }

  /** Starts to read bytes, and becomes responsible for closing them if it succeeds. */
  @FunctionalInterface
  public interface Start<T> {
    T on(ByteInput bytes) throws IOException;
  }

  /** Opens a source for a reader, and closes it again if the reader fails to start. */
  public static <T> T open(Source source, Start<T> reader) {
    ByteInput bytes = open(source);
    try {
      try {
        return reader.on(bytes);
      } catch (IOException | RuntimeException e) {
        bytes.close();
        throw e;
      }
    } catch (IOException e) {
      throw failure(source.name(), e);
    }
  }

  public static ByteInput open(Source source) {
    try {
      ByteInput raw = new ByteInput(source.name(), source.opener().open(), Long.MAX_VALUE);
      try {
        return raw.startsWith(0x1f, 0x8b)
            ? new ByteInput(source.name(), gunzip(raw), Bound.DECOMPRESSED.value())
            : raw;
      } catch (IOException | RuntimeException e) {
        raw.close();
        throw e;
      }
    } catch (IOException e) {
      throw failure(source.name(), e);
    }
  }

  private static InputStream gunzip(ByteInput raw) throws IOException {
    // The JDK looks for a further gzip member only if it is told that bytes are available.
    InputStream hopeful =
        new PushbackInputStream(raw) {
          @Override
          public int available() {
            return 1;
          }
        };
    return new GZIPInputStream(hopeful, 1 << 16);
  }

  /** Says in the user's terms why a source could not be read. */
  public static BadInputException failure(String name, IOException e) {
    String cause;
    String remedy = "copy or download it again";
    if (e instanceof NoSuchFileException) {
      cause = "no such file";
      remedy = "check the path";
    } else if (e instanceof AccessDeniedException) {
      cause = "permission denied";
      remedy = "make the file readable";
    } else if (e instanceof EOFException) {
      cause = "the file is cut short";
    } else if (e instanceof ZipException) {
      cause = "the gzip data is damaged (" + e.getMessage() + ")";
    } else {
      cause = "cannot be read (" + e.getMessage() + ")";
      remedy = "name a readable file";
    }
    return BadInputException.in(name, cause, remedy).as(BadInputException.Kind.FILE).causedBy(e);
  }

  /** The next bytes, which stay unread; fewer at the end. */
  public byte[] peek(int length) throws IOException {
    byte[] ahead = readNBytes(length);
    unread(ahead);
    count -= ahead.length;
    return ahead;
  }

  /** Stops at the first byte that differs, so that it does not wait for a terminal needlessly. */
  public boolean startsWith(int... prefix) throws IOException {
    for (int i = 0; i < prefix.length; i++) {
      byte[] ahead = peek(i + 1);
      if (ahead.length <= i || ahead[i] != (byte) prefix[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    // The superclass would go on to wait for more, although it has bytes in hand.
    int held = buf.length - pos;
    int read = super.read(into, offset, held > 0 ? Math.min(held, length) : length);
    count += Math.max(read, 0);
    if (count > limit) {
      throw BadInputException.in(name, Bound.DECOMPRESSED.cause(), Bound.DECOMPRESSED.remedy())
          .as(BadInputException.Kind.LIMIT);
    }
    return read;
  }

  /** Whether reading is sure not to wait. */
  boolean hasArrived() {
    try {
      return super.available() > 0;
    } catch (IOException namedPipesCannotTell) {
      return false;
    }
  }

  /** A pipe that was opened by its path throws when asked. */
  @Override
  public int available() {
    return 0;
  }
}
