package dev.espalier.translation;

import dev.espalier.formats.Brackets;
import dev.espalier.formats.Line;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.Tokenizer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A sentence and its translation, which is "" if it is yet to be made.
 *
 * @param bracketed the source, if it came as a tree
 */
record Example(Line source, Optional<Sentence> bracketed, String target, Direction direction) {
  static Example plain(Line source) {
    return new Example(source, Optional.empty(), "", Direction.UNKNOWN);
  }

  /**
   * Reads sources as trees if most of a sample are; prose, too, has a line in brackets at times.
   */
  static Function<Line, Example> readerLike(List<Line> sample) {
    List<Line> texts = sample.stream().filter(line -> !line.isBlank()).toList();
    long trees =
        texts.stream().filter(line -> Brackets.parse(line.text(), line).isPresent()).count();
    return 2 * trees < texts.size()
        ? Example::plain
        : line -> new Example(line, Brackets.parse(line.text(), line), "", Direction.UNKNOWN);
  }

  static Example of(Sentence tree) {
    return new Example(tree.origin(), Optional.of(tree), "", Direction.UNKNOWN);
  }

  Example withTarget(String translation, Direction languages) {
    return new Example(source, bracketed, translation, languages);
  }

  boolean isBlank() {
    return source.isBlank() && target.isBlank();
  }

  /** Whether each side has at least one word, and at most so many. */
  boolean fits(int most, Tokenizer sources, Tokenizer targets) {
    return IntStream.of(sentence(sources).words().size(), targets.split(target).size())
        .allMatch(words -> words > 0 && words <= most);
  }

  Sentence sentence(Tokenizer tokenizer) {
    return bracketed.orElseGet(
        () -> Sentence.plain(tokenizer.split(source.text(), source), source));
  }
}
