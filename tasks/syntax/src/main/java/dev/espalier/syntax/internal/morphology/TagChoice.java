package dev.espalier.syntax.internal.morphology;

import static dev.espalier.api.Tensors.crossEntropy;

import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Vocabulary;
import dev.espalier.syntax.internal.analysis.Word;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses one column's value. A value such as {@code Case=Nom|Number=Sing} is scored by itself and
 * by its parts, so a rare one learns from its kin, and none is made up.
 */
final class TagChoice {
  private final Function<Word, String> column;
  private final Vocabulary tags;
  private final Tensor own;
  private final Tensor parts;
  private final Links partsOfTags;

  TagChoice(
      Parameters parameters,
      int width,
      Function<Word, String> column,
      List<String> values,
      List<String> partNames) {
    this.column = column;
    tags = Vocabulary.of(values);
    own = parameters.create("tags", values.size(), width, Initializer.uniform(0.05));
    parts = parameters.create("parts", partNames.size(), width, Initializer.uniform(0.05));
    Vocabulary known = Vocabulary.of(partNames);
    int[] owners =
        IntStream.range(0, values.size())
            .flatMap(tag -> partsOf(values.get(tag)).mapToInt(part -> tag))
            .toArray();
    partsOfTags =
        Links.pairs(
            owners, known.ids(values.stream().flatMap(TagChoice::partsOf).toList()), values.size());
  }

  static Stream<String> partsOf(String tag) {
    return Stream.of(tag.split("\\|", -1));
  }

  /** The [1, 1] sum over the words. */
  Tensor loss(Tensor input, List<Word> words) {
    return crossEntropy(scores(input), tags.ids(words.stream().map(column).toList())).sum();
  }

  List<String> best(Tensor input) {
    return Arrays.stream(scores(input).argmax()).mapToObj(tags::symbol).toList();
  }

  private Tensor scores(Tensor input) {
    return input.matmulTransposed(own.plus(parts.gather(partsOfTags)));
  }
}
