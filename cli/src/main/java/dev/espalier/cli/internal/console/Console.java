package dev.espalier.cli.internal.console;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A command's streams. Results go to {@code out}, and all else to {@code err}.
 *
 * @param terminal whether {@code err} can redraw a line
 */
public record Console(InputStream in, Output out, PrintWriter err, boolean terminal) {
  public static Console of(InputStream in, OutputStream out, OutputStream err, boolean terminal) {
    return new Console(
        in, Output.of(out), new PrintWriter(err, true, StandardCharsets.UTF_8), terminal);
  }

  public void line(String result) {
    write(result + "\n");
  }

  /** Writes at once, and stops the command if the result goes nowhere. */
  public void write(String result) {
    out.print(result);
    if (out.checkError()) {
      throw out.hasLostItsReader()
          ? new ClosedPipeException()
          : new UncheckedIOException("standard output is closed or full", new IOException());
    }
  }

  /** Writes the scores of a command that has more to do, whether or not anything reads them. */
  public void summary(List<String> lines) {
    try {
      lines.forEach(this::line);
    } catch (ClosedPipeException readerHasSeenEnough) {
      // The report and the exit status are still wanted.
    }
  }

  public int fail(int status, @Nullable String message) {
    err.println((terminal ? ProgressBar.ERASE : "") + "espalier: " + message);
    return status;
  }
}
