package dev.espalier.toolkit.internal.encoding;

import dev.espalier.api.Components;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.TextReader;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Preparation;
import dev.espalier.formats.Sentence;
import dev.espalier.formats.WordOptions;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Gives each token of a text a vector, by the model that the user chose. */
public interface TokenEncoder {
  /**
   * A batch of sequences.
   *
   * @param trees the given tree of each, if the model had any use for them
   */
  record Encoded(Encoding encoding, Packing packing, List<Tree> trees) {}

  /**
   * Builds the model, and vectors of words for it unless it reads the words itself.
   *
   * @param together how many texts in a row belong to one example: one or two
   */
  static TokenEncoder of(
      Parameters parameters,
      Components components,
      WordOptions words,
      int hidden,
      Preparation preparation,
      int together) {
    return components.offers(TextReader.class, components.model())
        ? new OwnTokens(OwnTokens.reader(components, words), together)
        : new EmbeddedWords(parameters, components, words, hidden, preparation);
  }

  int width();

  /** How many texts in a row become one sequence. */
  int textsInSequence();

  /** The texts of each sequence. */
  default List<List<Sentence>> sequences(List<Sentence> texts) {
    int each = textsInSequence();
    return IntStream.range(0, texts.size() / each)
        .mapToObj(i -> texts.subList(i * each, (i + 1) * each))
        .toList();
  }

  Encoded encode(List<Sentence> texts);

  /** Takes one word after another of a single text. Refuses a model that must see it whole. */
  Function<String, Encoding> running();
}
