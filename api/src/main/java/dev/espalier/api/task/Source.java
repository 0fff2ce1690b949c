package dev.espalier.api.task;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Bytes to read, with what the user has said about them.
 *
 * @param name what messages call it. Its ending may suggest a format.
 */
public record Source(
    String name, Opener opener, Optional<String> format, Optional<Charset> encoding) {
  public static Source of(String name, Opener opener) {
    return new Source(name, opener, Optional.empty(), Optional.empty());
  }

  public static Source of(Path file) {
    return of(file.toString(), () -> Files.newInputStream(file));
  }

  public static Source ofText(String name, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return of(name, () -> new ByteArrayInputStream(bytes));
  }

  public Source withFormat(String formatName) {
    return new Source(name, opener, Optional.of(formatName), encoding);
  }

  public Source withEncoding(Charset charset) {
    return new Source(name, opener, format, Optional.of(charset));
  }

  /** Opens the bytes. A reader calls it once, since a pipe cannot be opened again. */
  @FunctionalInterface
  public interface Opener {
    InputStream open() throws IOException;
  }
}
