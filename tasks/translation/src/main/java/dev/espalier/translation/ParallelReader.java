package dev.espalier.translation;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads parallel text from two aligned files or from a table, and sentences to translate. */
record ParallelReader(TranslateOptions options, Task.Purpose purpose) {
  private static final Logger log = LoggerFactory.getLogger(ParallelReader.class);
  private static final int SAMPLE = 100;
  private static final Set<String> TABLES = Set.of("csv", "tsv", "jsonl");

  Stream<Example> read(Source source) {
    List<Source> files = source.files();
    if (files.size() != 2
        || purpose == Task.Purpose.UNLABELLED
        || files.stream().allMatch(ParallelReader::isTable)) {
      return Lines.read(source, lines -> single(lines, source.format()));
    }
    log.info("translating from {} to {}", files.get(0).name(), files.get(1).name());
    return Lines.read(
        files.get(0),
        sources ->
            Lines.read(
                files.get(1),
                targets ->
                    aligned(sources, sentences(sources, source.format()).iterator(), targets)));
  }

  private static boolean isTable(Source file) {
    return TABLES.contains(
        file.format()
            .map(name -> name.toLowerCase(Locale.ROOT))
            .orElse(Lines.extension(file.name())));
  }

  private Stream<Example> single(Lines lines, Optional<String> format) {
    String name = format.orElse(lines.extension()).toLowerCase(Locale.ROOT);
    boolean labelled = purpose == Task.Purpose.LABELLED;
    if (TABLES.contains(name) || (labelled && format.isEmpty())) {
      return new ParallelTable(options, labelled).read(lines, name);
    }
    Stream<Example> sentences = sentences(lines, format);
    if (labelled) {
      throw ParallelTable.lacksTranslations(lines.name());
    }
    return sentences;
  }

  private static Stream<Example> sentences(Lines lines, Optional<String> format) {
    boolean trees =
        Brackets.isNamedFor(lines) || lines.peek(1).stream().anyMatch(Brackets::opensTree);
    return switch (format.orElse(trees ? "brackets" : "lines").toLowerCase(Locale.ROOT)) {
      case "lines" ->
          lines.stream()
              .map(format.isPresent() ? Example::plain : Example.readerLike(lines.peek(1, SAMPLE)));
      case "brackets" -> Brackets.read(lines).map(Example::of);
      default ->
          throw BadInputException.in(
              lines.name(),
              "translate has no format '" + format.orElse("") + "'",
              "choose lines, brackets, csv, tsv or jsonl");
    };
  }

  private static Stream<Example> aligned(Lines file, Iterator<Example> sources, Lines targets) {
    Count sourceCount = new Count();
    Count targetCount = new Count();
    return Lines.until(
            () -> {
              Example source =
                  sources.hasNext() ? sourceCount.add(sources.next(), Example::isBlank) : null;
              Line target = targets.next();
              if (target != null) {
                targetCount.add(target, Line::isBlank);
                if (source != null) {
                  return source.withTarget(target.text());
                }
              }
              sources.forEachRemaining(rest -> sourceCount.add(rest, Example::isBlank));
              targets.stream().forEach(rest -> targetCount.add(rest, Line::isBlank));
              if (sourceCount.used != targetCount.used) {
                throw BadInputException.in(
                    file.name(),
                    "it has "
                        + sourceCount.used
                        + " sentences, and "
                        + targets.name()
                        + " has "
                        + targetCount.used,
                    "give each sentence its translation on the line of the same number");
              }
              return null;
            })
        .filter(example -> !example.isBlank());
  }

  /** The entries of a file so far, with and without the blank ones at their end. */
  private static final class Count {
    long all;
    long used;

    <T> T add(T entry, Predicate<T> blank) {
      all++;
      used = blank.test(entry) ? used : all;
      return entry;
    }
  }
}
