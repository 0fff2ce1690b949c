package dev.espalier.translation;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Table;
import dev.espalier.formats.internal.io.StrayCharacters;
import dev.espalier.formats.internal.markup.Segments;
import dev.espalier.formats.internal.markup.Tmx;
import dev.espalier.formats.internal.markup.TranslationMemory;
import dev.espalier.formats.internal.markup.TranslationMemory.Language;
import dev.espalier.translation.SentenceFile.Entry;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads parallel text from two aligned files, a table or TMX, and sentences to translate. */
record ParallelReader(TranslateOptions options, Direction learned, Task.Purpose purpose) {
  private static final Logger log = LoggerFactory.getLogger(ParallelReader.class);
  private static final Set<String> TABLES = Set.of("csv", "tsv", "jsonl", "ndjson", "json");

  Stream<Example> read(Source source) {
    String format = source.format().orElse("").toLowerCase(Locale.ROOT);
    if (purpose == Task.Purpose.LABELLED) {
      return UnusablePairs.screened(pairs(source, format), source.name(), format.equals("lines"));
    }
    Optional<Line> typed =
        source.typed().map(text -> new Line(source.name(), 1, StrayCharacters.cleaned(text)));
    return typed.isPresent()
        ? typed.stream().map(Example.readerLike(List.of(typed.get())))
        : Lines.read(source, lines -> single(lines, format));
  }

  private Stream<Example> pairs(Source source, String format) {
    List<Source> files = source.files();
    if (files.size() != 2
        || files.stream()
            .map(file -> format.isEmpty() ? Lines.extension(file.name()) : format)
            .allMatch(name -> TABLES.contains(name) || name.equals("tmx"))) {
      return Lines.read(source, lines -> single(lines, format));
    }
    log.info("translating from {} to {}", files.get(0).name(), files.get(1).name());
    return Lines.read(
        files.get(0),
        sources -> Lines.read(files.get(1), targets -> aligned(sources, targets, format)));
  }

  private Stream<Example> single(Lines lines, String format) {
    String name = format.isEmpty() ? lines.extension() : format;
    boolean labelled = purpose == Task.Purpose.LABELLED;
    if (name.equals("tmx") || (format.isEmpty() && Tmx.isAhead(lines))) {
      return memory(lines, labelled);
    }
    boolean inferred =
        format.isEmpty() && (labelled ? !Segments.areAhead(lines) : opensJson(lines));
    if (TABLES.contains(name) || inferred) {
      return new ParallelTable(options, learned, labelled).read(lines, name);
    }
    Stream<Entry> sentences = SentenceFile.sources(lines, format);
    if (labelled) {
      throw ParallelColumns.lacksTranslations(lines.name());
    }
    return sentences.map(Entry::example);
  }

  private Stream<Example> memory(Lines lines, boolean labelled) {
    return new TranslationMemory(
            new Language(options.sourceColumn(), learned.from()),
            new Language(options.targetColumn(), learned.to()),
            labelled)
        .read(lines)
        .map(
            pair ->
                Example.plain(pair.source())
                    .withTarget(pair.target(), Direction.between(pair.from(), pair.to())));
  }

  /** The answer to a blank line must not wait for the next. */
  private static boolean opensJson(Lines lines) {
    return lines.peek(1).stream().noneMatch(Line::isBlank) && Table.isJson(lines);
  }

  private static Stream<Example> aligned(Lines sourceFile, Lines targetFile, String format) {
    Direction direction = Direction.between(sourceFile.name(), targetFile.name());
    Side sources = new Side(SentenceFile.sources(sourceFile, format));
    Side targets = new Side(SentenceFile.targets(targetFile, format));
    return Lines.until(
            () -> {
              Entry source = sources.next();
              Entry target = targets.next();
              if (source != null && target != null) {
                // Some corpora number each language by itself.
                if (sources.firstId.equals(targets.firstId)) {
                  requireOneId(source, target);
                }
                return source.example().withTarget(target.example().source().text(), direction);
              }
              if (sources.finish() != targets.finish()) {
                throw BadInputException.in(
                    sourceFile.name(),
                    "it has "
                        + sources.used
                        + " sentences, and "
                        + targetFile.name()
                        + " has "
                        + targets.used,
                    "give each sentence its translation on the line of the same number");
              }
              return null;
            })
        .filter(example -> !example.isBlank());
  }

  private static void requireOneId(Entry source, Entry target) {
    if (!source.id().equals(target.id())) {
      Line other = target.example().source();
      throw source
          .example()
          .source()
          .error(
              "its id is '%s', and at %s:%s that of its translation is '%s'"
                  .formatted(source.id(), other.file(), other.number(), target.id()),
              "give both files the same sentences, in the same order");
    }
  }

  /** Counts the entries of a file so far, with and without the blank ones at their end. */
  private static final class Side {
    private final Iterator<Entry> entries;
    private long all;
    long used;
    String firstId = "";

    Side(Stream<Entry> entries) {
      this.entries = entries.iterator();
    }

    @Nullable Entry next() {
      if (!entries.hasNext()) {
        return null;
      }
      Entry entry = entries.next();
      firstId = all++ == 0 ? entry.id() : firstId;
      used = entry.example().isBlank() ? used : all;
      return entry;
    }

    /** Reads the rest, and returns {@link #used}. */
    long finish() {
      while (entries.hasNext()) {
        next();
      }
      return used;
    }
  }
}
