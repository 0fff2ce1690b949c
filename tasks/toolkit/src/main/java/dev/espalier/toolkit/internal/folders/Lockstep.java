package dev.espalier.toolkit.internal.folders;

import dev.espalier.api.task.Source;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads several files together, a line of each for every example. */
public final class Lockstep implements AutoCloseable {
  private final Map<String, Lines> files = new LinkedHashMap<>();

  private Lockstep() {}

  /** The lines of each example, under the same names as the files. All blank, they are none. */
  public static Stream<Map<String, Line>> read(Map<String, Source> sources) {
    Lockstep reader = new Lockstep();
    try {
      sources.forEach((name, source) -> reader.files.put(name, Lines.open(source)));
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
    return Lines.until(reader::next)
        .filter(lines -> !lines.values().stream().allMatch(Line::isBlank))
        .onClose(reader::close);
  }

  private @Nullable Map<String, Line> next() {
    Map<String, Line> lines = new LinkedHashMap<>();
    List<String> ended = new ArrayList<>();
    files.forEach(
        (name, file) ->
            Optional.ofNullable(file.next())
                .ifPresentOrElse(line -> lines.put(name, line), () -> ended.add(name)));
    Optional<Line> unmatched = lines.values().stream().filter(line -> !line.isBlank()).findFirst();
    if (unmatched.isPresent() && !ended.isEmpty()) {
      throw unmatched
          .get()
          .error(
              ended.get(0) + " has ended",
              "give every file a line for each example, or name only the file that has them");
    }
    return lines.isEmpty() ? null : lines;
  }

  @Override
  public void close() {
    files.values().forEach(Lines::close);
  }
}
