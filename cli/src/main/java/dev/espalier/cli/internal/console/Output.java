package dev.espalier.cli.internal.console;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Standard output, which can tell a pipe that its reader has closed from a full disk. */
public final class Output extends PrintWriter {
  private final Watched bytes;

  private Output(Watched bytes) {
    super(bytes, false, StandardCharsets.UTF_8);
    this.bytes = bytes;
  }

  static Output of(OutputStream out) {
    return new Output(new Watched(out));
  }

  boolean hasLostItsReader() {
    String failure = bytes.failure;
    return failure != null
        && (failure.toLowerCase(Locale.ROOT).contains("pipe") || failure.equals(brokenPipe()));
  }

  /** Java gives the cause only in the system's words, so this has it say them for a pipe. */
  private static String brokenPipe() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return "";
    } catch (IOException e) {
      return Objects.toString(e.getMessage(), "");
    }
  }

  /** Keeps the message that a {@link PrintWriter} swallows. */
  private static final class Watched extends FilterOutputStream {
    volatile @Nullable String failure;

    Watched(OutputStream out) {
      super(out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        out.write(bytes, offset, length);
      } catch (IOException e) {
        failure = e.getMessage();
        throw e;
      }
    }
  }
}
