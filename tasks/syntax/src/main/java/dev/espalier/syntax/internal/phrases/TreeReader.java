package dev.espalier.syntax.internal.phrases;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoder;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.JsonLines;
import dev.espalier.formats.Line;
import dev.espalier.formats.Lines;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.WordEmbedder;
import dev.espalier.formats.WordOptions;
import dev.espalier.formats.internal.text.Unicode;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads the phrase trees to learn from, or the sentences to answer for. */
public final class TreeReader {
  private static final Logger log = LoggerFactory.getLogger(TreeReader.class);
  private static final String PARSE_KEY = "binary_parse";
  private static final List<String> OTHER_KEYS = List.of("tree", "parse", "text", "sentence");

  private final Lines lines;
  private final Tokenizer tokenizer;
  private final boolean labelled;

  private TreeReader(Lines lines, Tokenizer tokenizer, Task.Purpose purpose) {
    this.lines = lines;
    this.tokenizer = tokenizer;
    labelled = purpose == Task.Purpose.LABELLED;
  }

  public static Stream<Sentence> read(Source source, Task.Purpose purpose, Tokenizer tokenizer) {
    Optional<String> typed = source.typed().filter(text -> source.format().isEmpty());
    if (typed.isPresent() && purpose == Task.Purpose.UNLABELLED) {
      return typed(new Line(source.name(), 1, Unicode.normalize(typed.get())), tokenizer);
    }
    return Lines.read(
        source,
        lines -> {
          TreeReader reader = new TreeReader(lines, tokenizer, purpose);
          return source.format().map(reader::readAs).orElseGet(reader::infer);
        });
  }

  /** Whatever is not a tree, or an object with SNLI's, is words. */
  private static Stream<Sentence> typed(Line line, Tokenizer tokenizer) {
    if (JsonLines.resembles(line)) {
      try {
        return whole(parses(line), line);
      } catch (BadInputException notTrees) {
        log.debug("reading typed text as words", notTrees);
      }
    }
    return Stream.of(Sentence.read(line.text(), tokenizer, line));
  }

  /** The tables of a {@link WordEmbedder} for these sentences. */
  public static Map<String, List<String>> words(List<Sentence> training, WordOptions options) {
    return WordEmbedder.prepare(training.stream().flatMap(each -> each.words().stream()), options);
  }

  private Stream<Sentence> infer() {
    if (lines.peek(1).stream().anyMatch(JsonLines::resembles)) {
      return readAs("jsonl");
    }
    return labelled || Brackets.isNamedFor(lines) || TreeLines.areTreebank(lines)
        ? Brackets.read(lines)
        : lines.stream().map(new TreeLines(tokenizer)::read);
  }

  private Stream<Sentence> readAs(String format) {
    String name = format.toLowerCase(Locale.ROOT);
    if (name.equals("brackets")) {
      return Brackets.read(lines);
    }
    if (name.equals("jsonl")) {
      return lines.stream().filter(line -> !line.isBlank()).flatMap(this::ofObject);
    }
    if (name.equals("lines") && !labelled) {
      return lines.stream().map(line -> Sentence.read(line.text(), tokenizer, line));
    }
    throw BadInputException.in(
            lines.name(),
            "trees have no format '" + format + "'",
            "choose brackets, jsonl or, to predict, lines")
        .as(BadInputException.Kind.USAGE);
  }

  private Stream<Sentence> ofObject(Line line) {
    List<String> parses = parses(line);
    List<String> other =
        OTHER_KEYS.stream()
            .flatMap(name -> JsonLines.strings(line, name::equalsIgnoreCase).stream())
            .limit(1)
            .toList();
    return parses.isEmpty() && !other.isEmpty() && !labelled
        ? Stream.of(Sentence.read(other.get(0), tokenizer, line))
        : whole(parses.isEmpty() ? other : parses, line);
  }

  /** SNLI's trees, two to a line. */
  private static List<String> parses(Line line) {
    return JsonLines.strings(line, key -> key.endsWith(PARSE_KEY));
  }

  private static Stream<Sentence> whole(List<String> texts, Line line) {
    List<Sentence> trees =
        texts.stream().map(text -> Sentence.read(text, Tokenizer.WHITESPACE, line)).toList();
    if (trees.isEmpty()
        || trees.stream()
            .anyMatch(
                each -> each.words().isEmpty() || each.find(Encoder.Structure.ANY).isEmpty())) {
      throw line.error(
          "the object lacks a whole tree",
          "put one under the key tree, or under each key that ends in " + PARSE_KEY);
    }
    return trees.stream();
  }
}
