package dev.espalier.text.internal.pair;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Source;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import dev.espalier.toolkit.internal.documents.Document;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parsed pairs as Tai, Socher and Manning lay them out: a folder of files with a line for each
 * pair. {@code a.toks} has the first sentence's words, {@code a.parents} its dependencies and
 * {@code a.cparents} its phrases, and likewise {@code b} for the second.
 */
final class ParsedFolder implements AutoCloseable {
  private static final String FIRST = "a.toks";
  private static final String SECOND = "b.toks";
  private static final List<String> TREES =
      List.of("a.parents", "a.cparents", "b.parents", "b.cparents");

  private final Map<String, Lines> files = new LinkedHashMap<>();

  private ParsedFolder() {}

  static boolean holdsPairs(Source folder) {
    return find(folder, FIRST).isPresent();
  }

  /**
   * Reads the pairs.
   *
   * @param answers the file that has the answers, if they are needed
   * @param answered makes a document from two sentences and the line of their answer
   */
  static Stream<Document> read(
      Source folder,
      Optional<String> answers,
      BiFunction<List<Sentence>, Line, Document> answered) {
    ParsedFolder reader = new ParsedFolder();
    try {
      Stream.concat(Stream.of(FIRST, SECOND), answers.stream())
          .forEach(name -> reader.files.put(name, Lines.open(require(folder, name))));
      for (String name : TREES) {
        find(folder, name).ifPresent(file -> reader.files.put(name, Lines.open(file)));
      }
    } catch (RuntimeException e) {
      reader.close();
      throw e;
    }
    return Lines.until(reader::next)
        .filter(lines -> !lines.values().stream().allMatch(Line::isBlank))
        .map(
            lines -> {
              List<Sentence> texts = List.of(sentence(lines, "a"), sentence(lines, "b"));
              return answers
                  .map(lines::get)
                  .map(answer -> answered.apply(texts, answer))
                  .orElseGet(() -> new Document(texts, ""));
            })
        .onClose(reader::close);
  }

  private static Optional<Source> find(Source folder, String name) {
    List<Source> found =
        folder.files().stream()
            .filter(file -> file.name().replaceAll(".*[/\\\\]|\\.gz$", "").equals(name))
            .toList();
    if (found.size() > 1) {
      throw BadInputException.in(
          folder.name(), "several files are called " + name, "name the folder of one split");
    }
    return found.stream().findFirst();
  }

  private static Source require(Source folder, String name) {
    return find(folder, name)
        .orElseThrow(
            () ->
                BadInputException.in(
                    folder.name(),
                    "there is no " + name,
                    "add it; sim.txt goes with target=score, and label.txt with target=label"));
  }

  /** The next line of every file, by the file's name; null at the end. */
  private @Nullable Map<String, Line> next() {
    Map<String, Line> lines = new LinkedHashMap<>();
    List<String> ended = new ArrayList<>();
    files.forEach(
        (name, file) ->
            Optional.ofNullable(file.next())
                .ifPresentOrElse(line -> lines.put(name, line), () -> ended.add(name)));
    Optional<Line> unmatched = lines.values().stream().filter(line -> !line.isBlank()).findFirst();
    if (unmatched.isPresent() && !ended.isEmpty()) {
      throw unmatched.get().error(ended.get(0) + " has ended", "give every file a line a pair");
    }
    return lines.isEmpty() ? null : lines;
  }

  private static Sentence sentence(Map<String, Line> lines, String side) {
    Line text = requireNonNull(lines.get(side + ".toks"));
    List<String> words = Tokenizer.WHITESPACE.split(text.text(), text);
    List<Tree> trees = new ArrayList<>();
    Optional.ofNullable(lines.get(side + ".parents"))
        .ifPresent(line -> trees.add(ParentList.dependencies(line, words.size())));
    Optional.ofNullable(lines.get(side + ".cparents"))
        .ifPresent(line -> trees.add(ParentList.phrases(line, words.size())));
    return new Sentence(words, trees, text);
  }

  @Override
  public void close() {
    files.values().forEach(Lines::close);
  }
}
