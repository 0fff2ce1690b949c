package dev.espalier.api.task;

import dev.espalier.api.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Bytes to read, with what the user has said about them.
 *
 * @param name what messages call it. Its ending may suggest a format.
 * @param files its parts, or a folder's files at any depth in the order of their names; else none
 */
public record Source(
    String name,
    Opener opener,
    Optional<String> format,
    Optional<Charset> encoding,
    List<Source> files) {
  public Source {
    files = List.copyOf(files);
  }

  public static Source of(String name, Opener opener) {
    return new Source(name, opener, Optional.empty(), Optional.empty(), List.of());
  }

  /** A file, or a folder of files. Hidden ones are no part of a folder. */
  public static Source of(Path path) {
    List<Source> files = Files.isDirectory(path) ? filesIn(path) : List.of();
    return new Source(
        path.toString(),
        () -> Files.newInputStream(path),
        Optional.empty(),
        Optional.empty(),
        files);
  }

  /** The path that an option names. One that this system cannot have is refused with the remedy. */
  public static Path path(String name, String remedy) {
    try {
      return Path.of(name);
    } catch (InvalidPathException e) {
      throw BadInputException.in(name, "not a path", remedy)
          .as(BadInputException.Kind.FILE)
          .causedBy(e);
    }
  }

  /** Several sources as one, like the files of a folder: the two sides of a parallel text, say. */
  public static Source of(List<Source> parts) {
    String name = parts.stream().map(Source::name).collect(Collectors.joining(","));
    Opener refusal =
        () -> {
          throw new IOException("it is several files, where one is expected");
        };
    return new Source(name, refusal, Optional.empty(), Optional.empty(), parts);
  }

  public static Source ofText(String name, String text) {
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    return of(name, () -> new ByteArrayInputStream(bytes));
  }

  /**
   * One input as a user typed it. A task that knows nothing of {@link #typed} reads it as a file.
   */
  public static Source ofTyped(String name, String input) {
    return of(name, new Typed(input, ofText(name, input).opener()));
  }

  /** The text, if this is one typed input: it is then never a header, a column or markup. */
  public Optional<String> typed() {
    return opener instanceof Typed typed ? Optional.of(typed.input()) : Optional.empty();
  }

  public Source withFormat(String formatName) {
    return new Source(
        name, opener, Optional.of(formatName), encoding, each(file -> file.withFormat(formatName)));
  }

  public Source withEncoding(Charset charset) {
    return new Source(
        name, opener, format, Optional.of(charset), each(file -> file.withEncoding(charset)));
  }

  /** The same source, whose bytes pass through a filter as they are read. Typed text stays that. */
  public Source through(UnaryOperator<InputStream> filter) {
    Opener filtered = () -> filter.apply(opener.open());
    return new Source(
        name,
        opener instanceof Typed typed ? new Typed(typed.input(), filtered) : filtered,
        format,
        encoding,
        each(file -> file.through(filter)));
  }

  private List<Source> each(UnaryOperator<Source> change) {
    return files.stream().map(change).toList();
  }

  private static List<Source> filesIn(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> !entry.getFileName().toString().startsWith("."))
          .sorted()
          .flatMap(
              entry -> Files.isDirectory(entry) ? filesIn(entry).stream() : Stream.of(of(entry)))
          .toList();
    } catch (IOException e) {
      throw BadInputException.in(
              folder.toString(), "the folder cannot be listed", "make it readable")
          .as(BadInputException.Kind.FILE)
          .causedBy(e);
    }
  }

  private record Typed(String input, Opener bytes) implements Opener {
    @Override
    public InputStream open() throws IOException {
      return bytes.open();
    }
  }

  /** Opens the bytes. A reader calls it once, since a pipe cannot be opened again. */
  @FunctionalInterface
  public interface Opener {
    InputStream open() throws IOException;
  }
}
