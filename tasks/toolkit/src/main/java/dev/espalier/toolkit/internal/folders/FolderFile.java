package dev.espalier.toolkit.internal.folders;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import java.io.File;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One of the several files of a source, with what its name and its first lines tell. */
public final class FolderFile {
  private static final Logger log = LoggerFactory.getLogger(FolderFile.class);
  private static final Pattern NOTES =
      Pattern.compile(
          "(?i)(readme|licen[cs]e|copying|citation|changelog)([._-].*)?|thumbs\\.db|desktop\\.ini");
  private static final Set<String> TABLES = Set.of("csv", "tsv", "jsonl", "ndjson", "json");
  private static final int SAMPLE = 200;
  private static final int MOST_NAMED = 5;

  private final Source source;
  private final List<String> path;
  private @Nullable List<Line> sample;

  private FolderFile(Source source) {
    this.source = source;
    path = List.of(source.name().split("[/\\\\]+", -1));
  }

  /** The files of a source, without any README or licence. */
  public static List<FolderFile> of(Source source) {
    List<FolderFile> all = leaves(source).map(FolderFile::new).toList();
    List<FolderFile> data =
        all.stream().filter(file -> !NOTES.matcher(file.stem()).matches()).toList();
    reportUnused(source, all, data, "as notes");
    return data;
  }

  private static Stream<Source> leaves(Source source) {
    return source.files().isEmpty()
        ? Stream.of(source)
        : source.files().stream().flatMap(FolderFile::leaves);
  }

  /** Names those of some files that are not used. The reason completes "left out". */
  public static void reportUnused(
      Source source, List<FolderFile> all, Collection<FolderFile> used, String reason) {
    Set<FolderFile> taken = Set.copyOf(used);
    List<FolderFile> unused = all.stream().filter(file -> !taken.contains(file)).toList();
    if (!unused.isEmpty()) {
      log.warn("{}: left out {}: {}", source.name(), reason, names(unused));
    }
  }

  /** What a message calls some files. */
  public static String names(List<FolderFile> files) {
    return files.stream().limit(MOST_NAMED).map(FolderFile::name).collect(Collectors.joining(", "))
        + (files.size() > MOST_NAMED ? " and " + (files.size() - MOST_NAMED) + " more" : "");
  }

  public Source source() {
    return source;
  }

  public String name() {
    return path.get(path.size() - 1);
  }

  /** The name without the endings that say nothing of its contents. */
  public String stem() {
    return name().replaceFirst("(?i)(\\.txt)?(\\.gz)?$", "");
  }

  /** The names of the folders above it, from the outermost. */
  public List<String> folders() {
    return path.subList(0, path.size() - 1);
  }

  public boolean isNamedAsTable() {
    return TABLES.contains(Lines.extension(name()));
  }

  /**
   * Looks at the file on disk, since its source may be opened only once. Finds nothing in a pipe,
   * or in what is not text.
   */
  public <T> Optional<T> peek(Function<Lines, T> look) {
    File file = new File(source.name());
    if (!file.isFile()) {
      return Optional.empty();
    }
    Source again = Source.of(file.toPath());
    try (Lines lines = Lines.open(source.encoding().map(again::withEncoding).orElse(again))) {
      return Optional.of(look.apply(lines));
    } catch (BadInputException reportedWhenItIsRead) {
      return Optional.empty();
    }
  }

  /** Its first lines that are not blank, as far as they can be {@link #peek seen}. */
  public List<Line> sample() {
    if (sample == null) {
      sample =
          peek(lines -> lines.peek(SAMPLE)).orElse(List.of()).stream()
              .filter(line -> !line.isBlank())
              .toList();
    }
    return sample;
  }
}
