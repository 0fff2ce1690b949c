package dev.espalier.text.internal.pair;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Source;
import dev.espalier.formats.Line;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import dev.espalier.toolkit.internal.documents.Document;
import dev.espalier.toolkit.internal.folders.AlignedFiles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * Parsed pairs as Tai, Socher and Manning lay them out: a folder of files with a line for each
 * pair. {@code a.toks} has the first sentence's words, {@code a.parents} its dependencies and
 * {@code a.cparents} its phrases, and likewise {@code b} for the second.
 */
final class ParsedFolder {
  private static final String FIRST = "a.toks";
  private static final String SECOND = "b.toks";
  private static final List<String> TREES =
      List.of("a.parents", "a.cparents", "b.parents", "b.cparents");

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
    Map<String, Source> files = new LinkedHashMap<>();
    Stream.concat(Stream.of(FIRST, SECOND), answers.stream())
        .forEach(name -> files.put(name, require(folder, name)));
    TREES.forEach(name -> find(folder, name).ifPresent(file -> files.put(name, file)));
    return AlignedFiles.inStep(List.copyOf(files.values()))
        .map(lines -> byName(files.keySet(), lines))
        .map(
            lines -> {
              List<Sentence> texts = List.of(sentence(lines, "a"), sentence(lines, "b"));
              return answers
                  .map(lines::get)
                  .map(answer -> answered.apply(texts, answer))
                  .orElseGet(() -> new Document(texts, ""));
            });
  }

  private static Map<String, Line> byName(Set<String> names, List<Line> lines) {
    Iterator<Line> each = lines.iterator();
    Map<String, Line> named = new HashMap<>();
    names.forEach(name -> named.put(name, each.next()));
    return named;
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
}
