package dev.espalier.formats.internal.io;

import dev.espalier.api.task.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads several files together, a line of each for every example. */
public final class Lockstep implements AutoCloseable {
  private final List<LineReader> files = new ArrayList<>();

  private Lockstep() {}

  /** The lines of each example, in the order of the files. All blank, they are none. */
  public static Stream<List<TextLine>> read(List<Source> sources) {
    Lockstep reader = new Lockstep();
    try {
      sources.forEach(source -> reader.files.add(LineReader.open(source)));
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
    return Streams.until(reader::next)
        .filter(lines -> !lines.stream().allMatch(TextLine::isBlank))
        .onClose(reader::close);
  }

  private @Nullable List<TextLine> next() {
    List<TextLine> lines = new ArrayList<>();
    List<String> ended = new ArrayList<>();
    for (LineReader file : files) {
      Optional.ofNullable(file.next()).ifPresentOrElse(lines::add, () -> ended.add(file.name()));
    }
    Optional<TextLine> unmatched = lines.stream().filter(line -> !line.isBlank()).findFirst();
    if (unmatched.isPresent() && !ended.isEmpty()) {
      throw unmatched
          .get()
          .error(
              ended.get(0).replaceFirst(".*[/\\\\]", "") + " has ended",
              "give every file a line for each example, or name only the file that has them");
    }
    return lines.isEmpty() ? null : lines;
  }

  @Override
  public void close() {
    files.forEach(LineReader::close);
  }
}
