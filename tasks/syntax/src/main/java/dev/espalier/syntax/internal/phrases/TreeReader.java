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
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the phrase trees to learn from, or the sentences to answer for. */
public final class TreeReader {
  private static final String PARSE_KEY = "binary_parse";

  private final Lines lines;
  private final Tokenizer tokenizer;
  private final boolean labelled;

  private TreeReader(Lines lines, Tokenizer tokenizer, Task.Purpose purpose) {
    this.lines = lines;
    this.tokenizer = tokenizer;
    labelled = purpose == Task.Purpose.LABELLED;
  }

  public static Stream<Sentence> read(Source source, Task.Purpose purpose, Tokenizer tokenizer) {
    return Lines.read(
        source,
        lines -> {
          TreeReader reader = new TreeReader(lines, tokenizer, purpose);
          return reader.readAs(source.format().orElseGet(reader::infer));
        });
  }

  /** The tables of a {@link WordEmbedder} for these sentences. */
  public static Map<String, List<String>> words(List<Sentence> training, WordOptions options) {
    return WordEmbedder.prepare(training.stream().flatMap(each -> each.words().stream()), options);
  }

  private String infer() {
    List<Line> first = lines.peek(1);
    if (first.stream().anyMatch(JsonLines::resembles)) {
      return "jsonl";
    }
    return labelled || Brackets.isNamedFor(lines) || first.stream().anyMatch(Brackets::opensTree)
        ? "brackets"
        : "lines";
  }

  private Stream<Sentence> readAs(String format) {
    String name = format.toLowerCase(Locale.ROOT);
    if (name.equals("brackets")) {
      return Brackets.read(lines);
    }
    if (name.equals("jsonl")) {
      return lines.stream().filter(line -> !line.isBlank()).flatMap(TreeReader::parses);
    }
    if (name.equals("lines") && !labelled) {
      return lines.stream().map(line -> Sentence.read(line.text(), tokenizer, line));
    }
    throw BadInputException.in(
        lines.name(),
        "trees have no format '" + format + "'",
        "choose brackets, jsonl or, to predict, lines");
  }

  /** SNLI's trees, two to a line. */
  private static Stream<Sentence> parses(Line line) {
    List<Sentence> trees =
        JsonLines.strings(line, key -> key.endsWith(PARSE_KEY)).stream()
            .map(text -> Sentence.read(text, Tokenizer.WHITESPACE, line))
            .toList();
    if (trees.isEmpty()
        || trees.stream()
            .anyMatch(
                each -> each.words().isEmpty() || each.find(Encoder.Structure.ANY).isEmpty())) {
      throw line.error(
          "the object lacks a whole tree", "put one under each key that ends in " + PARSE_KEY);
    }
    return trees.stream();
  }
}
