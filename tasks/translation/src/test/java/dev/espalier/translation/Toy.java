package dev.espalier.translation;

import dev.espalier.api.Cell;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Forest;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.testkit.Installed;
import dev.espalier.testkit.RandomTrees;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/** An untrained encoder and decoder, and three sentences whose words are a parameter. */
record Toy(Encoder encoder, Decoder decoder, Tensor tokens) {
  static final int VOCABULARY = 4;
  static final int WIDTH = 3;
  static final Packing SENTENCES = Packing.of(3, 1, 4);
  static final List<Integer> ALL = List.of(0, 1, 2);

  static Function<Parameters, Toy> of(String model, String cell, boolean conditional) {
    return parameters -> {
      Components components =
          Installed.components(
              model, parameters, Map.of("bidirectional", "true", "coverage-width", "2"));
      Encoder encoder = components.create(Encoder.class, model, "encoder", new Shape(WIDTH, 2));
      Decoder decoder =
          new Decoder(
              parameters,
              new Decoder.Options(cell, 5, conditional, 0),
              encoder,
              VOCABULARY,
              WIDTH,
              (path, shape) -> components.create(Cell.class, cell, path, shape));
      return new Toy(
          encoder,
          decoder,
          parameters.create("x", SENTENCES.rows(), WIDTH, Initializer.uniform(2)));
    };
  }

  Annotations annotations(List<Integer> sentences) {
    int[] rows =
        sentences.stream()
            .flatMapToInt(i -> IntStream.range(SENTENCES.start(i), SENTENCES.start(i + 1)))
            .toArray();
    List<Tree> trees =
        sentences.stream()
            .map(i -> RandomTrees.binary(SENTENCES.length(i), new SplittableRandom(i)))
            .toList();
    Sequences input =
        new Sequences(tokens.gather(rows), new Forest(trees).words()).withTrees(trees);
    return decoder.annotate(input, encoder.encode(input));
  }

  /** Of one sentence's translation, which is given with its end. */
  double logProbability(int sentence, int... words) {
    return -decoder.loss(annotations(List.of(sentence)), List.of(words)).value();
  }
}
