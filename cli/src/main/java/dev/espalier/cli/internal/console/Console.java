package dev.espalier.cli.internal.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A command's streams. Results go to {@code out}, and all else to {@code err}.
 *
 * @param terminal whether {@code err} can redraw a line
 */
public record Console(InputStream in, PrintWriter out, PrintWriter err, boolean terminal) {
  public static Console of(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    return new Console(
        in,
        new PrintWriter(out, false, StandardCharsets.UTF_8),
        new PrintWriter(err, true, StandardCharsets.UTF_8),
        terminal);
  }

  public void line(String result) {
    write(result + "\n");
  }

  /** Writes at once, and stops the command if the result goes nowhere. */
  public void write(String result) {
    out.print(result);
    if (out.checkError()) {
      throw new UncheckedIOException("standard output is closed or full", new IOException());
    }
  }

  public int fail(int status, @Nullable String message) {
    err.println((terminal ? ProgressBar.ERASE : "") + "espalier: " + message);
    return status;
  }
}
