package dev.espalier.testkit;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** An encoder with a few fixed sequences to run it on, whose tokens are a parameter. */
final class EncoderFixture {
  static final String TOKENS = "testkit.tokens";

  /** Unsorted, with a tie and a sequence of one token. */
  static final Packing PACKING = Packing.of(3, 1, 5, 3);

  static final List<Integer> ALL = List.of(0, 1, 2, 3);
  static final int LONGEST = 2;

  final Encoder encoder;
  final Tensor tokens;
  private final List<Tree> trees;

  EncoderFixture(Parameters parameters, Shape shape, Encoder encoder) {
    this.encoder = encoder;
    tokens = parameters.create(TOKENS, PACKING.rows(), shape.input(), Initializer.uniform(1));
    trees = ALL.stream().map(sequence -> tree(encoder.structure(), sequence)).toList();
  }

  /** Some rows of the tokens, each spelt as a letter of its own. */
  Sequences input(int[] rows, Packing packing) {
    return new Sequences(tokens.gather(rows), packing)
        .withWords(Arrays.stream(rows).mapToObj(row -> Character.toString('a' + row)).toList());
  }

  /** The given sequences, in that order, with trees if the encoder wants them. */
  Sequences batch(List<Integer> sequences) {
    int[] rows =
        sequences.stream()
            .flatMapToInt(i -> IntStream.range(PACKING.start(i), PACKING.start(i + 1)))
            .toArray();
    Packing packing = Packing.of(sequences.stream().mapToInt(PACKING::length).toArray());
    Sequences batch = input(rows, packing);
    return encoder.structure() == Encoder.Structure.NONE
        ? batch
        : batch.withTrees(sequences.stream().map(trees::get).toList());
  }

  /** Everything that the encoder makes of all the sequences, in one row. */
  Tensor results() {
    Encoding encoding = encoder.encode(batch(ALL));
    List<Tensor> parts = new ArrayList<>(List.of(encoding.tokens(), encoding.summary()));
    parts.addAll(encoding.carry().parts());
    encoding.nodes().ifPresent(parts::add);
    return Harness.flatten(parts);
  }

  /** Everything that the encoder makes of one of the sequences of a batch, in one row. */
  Tensor results(int sequence, List<Integer> among) {
    Sequences batch = batch(among);
    Encoding encoding = encoder.encode(batch);
    int place = among.indexOf(sequence);
    List<Tensor> parts = new ArrayList<>();
    parts.add(
        encoding.tokens().rows(batch.packing().start(place), batch.packing().start(place + 1)));
    parts.add(encoding.summary().gather(place));
    List<Integer> widths = encoding.carry().size() == 0 ? List.of() : carryWidths(sequence);
    for (int part = 0; part < widths.size(); part++) {
      // A carry that grows is padded to the batch's longest sequence.
      parts.add(encoding.carry().get(part).gather(place).columns(0, widths.get(part)));
    }
    if (encoding.nodes().isPresent()) {
      IntStream nodes = IntStream.range(0, trees.get(sequence).size());
      parts.add(
          encoding
              .nodes()
              .get()
              .gather(nodes.map(node -> batch.forest().row(place, node)).toArray()));
    }
    return Harness.flatten(parts);
  }

  private List<Integer> carryWidths(int sequence) {
    return tokens
        .scope()
        .apart(
            scope ->
                encoder.encode(batch(List.of(sequence))).carry().parts().stream()
                    .map(Tensor::columns)
                    .toList());
  }

  private static Tree tree(Encoder.Structure structure, int sequence) {
    RandomGenerator random = new SplittableRandom(sequence);
    int words = PACKING.length(sequence);
    if (structure != Encoder.Structure.ANY) {
      return RandomTrees.binary(words, random);
    }
    return sequence >= LONGEST
        ? RandomTrees.phrases(words, random)
        : RandomTrees.dependencies(words, random);
  }
}
