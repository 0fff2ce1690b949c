package dev.espalier.core.internal.data;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a corpus's development and test files out of a folder that is given to train on. */
public final class TrainingFolder {
  private static final Logger log = LoggerFactory.getLogger(TrainingFolder.class);
  private static final Pattern TRAIN = word("train(ing)?");
  private static final Pattern HELD_OUT =
      word("dev(el(opment)?)?|val(id(ation)?)?|eval|test(ing|[ab])?|tst|news(dev|test)|heldout");
  private static final Pattern PLAINLY_HELD_OUT =
      Pattern.compile("^(dev|test)\\.", Pattern.CASE_INSENSITIVE);
  private static final int MOST_NAMED = 8;

  private TrainingFolder() {}

  /** The same source without those files, if it is a folder or has folders as parts. */
  public static Source withoutHeldOut(Source source, DataSpec data) {
    if (source.files().isEmpty()) {
      return source;
    }
    if (!new File(source.name()).isDirectory()) {
      return with(source, source.files().stream().map(part -> withoutHeldOut(part, data)).toList());
    }
    Path folder = Path.of(source.name());
    Set<Path> given = new HashSet<>();
    Stream.concat(data.dev().stream(), data.test().stream()).forEach(held -> collect(held, given));
    Set<Path> parted = new HashSet<>();
    source
        .files()
        .forEach(
            file ->
                steps(folder, file)
                    .filter(step -> showsParts(step, folder))
                    .forEach(step -> parted.add(step.getParent())));
    Map<Boolean, List<Source>> heldOut =
        source.files().stream()
            .collect(
                Collectors.partitioningBy(
                    file ->
                        real(file).filter(given::contains).isPresent()
                            || isNamedHeldOut(folder, file, parted)));
    List<Source> kept = heldOut.getOrDefault(false, List.of());
    List<Source> left = heldOut.getOrDefault(true, List.of());
    if (kept.isEmpty()) {
      throw BadInputException.in(
          source.name(),
          "all its files are development or test data",
          "name other data to train on");
    }
    log.info("{} gives {}", source.name(), names(folder, kept));
    if (!left.isEmpty()) {
      log.warn("{}: left out as development or test data: {}", source.name(), names(folder, left));
    }
    return with(source, kept);
  }

  private static Source with(Source source, List<Source> files) {
    return new Source(source.name(), source.opener(), source.format(), source.encoding(), files);
  }

  /** Whether a name shows that its folder holds the parts of a corpus. */
  private static boolean showsParts(Path step, Path folder) {
    return isNamed(step, TRAIN)
        || (folder.equals(step.getParent()) && isNamed(step, PLAINLY_HELD_OUT));
  }

  /** Only among the parts of a corpus does a name count, since a class may be called "valid". */
  private static boolean isNamedHeldOut(Path folder, Source file, Set<Path> parted) {
    return steps(folder, file)
        .anyMatch(
            step ->
                parted.contains(step.getParent())
                    && isNamed(step, HELD_OUT)
                    && !isNamed(step, TRAIN));
  }

  /** The file, and each folder between it and the one that was given. */
  private static Stream<Path> steps(Path folder, Source file) {
    return Stream.iterate(
        Path.of(file.name()), step -> step != null && !step.equals(folder), Path::getParent);
  }

  private static boolean isNamed(Path step, Pattern word) {
    return word.matcher(String.valueOf(step.getFileName())).find();
  }

  private static Pattern word(String choices) {
    return Pattern.compile(
        "(?<![a-z])(" + choices + ")(set|data)?(?![a-z])", Pattern.CASE_INSENSITIVE);
  }

  private static void collect(Source source, Set<Path> files) {
    real(source).ifPresent(files::add);
    source.files().forEach(file -> collect(file, files));
  }

  private static Optional<Path> real(Source source) {
    try {
      return Optional.of(Path.of(source.name()).toRealPath());
    } catch (IOException | InvalidPathException noFile) {
      return Optional.empty();
    }
  }

  private static String names(Path folder, List<Source> files) {
    int more = files.size() - MOST_NAMED;
    return files.stream()
            .limit(MOST_NAMED)
            .map(file -> folder.relativize(Path.of(file.name())).toString())
            .collect(Collectors.joining(", "))
        + (more > 0 ? " and " + more + " more files" : "");
  }
}
