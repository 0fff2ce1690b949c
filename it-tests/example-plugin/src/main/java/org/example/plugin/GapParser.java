package org.example.plugin;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.square;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Learns the height of the phrase that closes the gap after each word, and joins words across the
 * lowest gaps first.
 */
final class GapParser implements Parser {
  private final Linear pair;
  private final Linear height;

  @Inject
  GapParser(Parameters parameters, Shape shape) {
    pair = Linear.of(parameters.child("pair"), 2 * shape.input(), shape.hidden());
    height = Linear.of(parameters.child("height"), shape.hidden(), 1);
  }

  @Override
  public Tree.Kind kind() {
    return Tree.Kind.PHRASES;
  }

  @Override
  public Tensor loss(Sequences input) {
    double[] right =
        input.forest().trees().stream()
            .flatMapToDouble(tree -> Arrays.stream(gaps(tree)))
            .toArray();
    Tensor guessed = gaps(input);
    return square(guessed.minus(guessed.scope().constant(right.length, 1, right))).mean();
  }

  @Override
  public List<Tree> parse(Sequences input) {
    double[] gaps = gaps(input).values();
    Packing packing = input.packing();
    return IntStream.range(0, packing.sequences())
        .mapToObj(i -> tree(Arrays.copyOfRange(gaps, packing.start(i), packing.start(i + 1))))
        .toList();
  }

  /** [words, 1]. */
  private Tensor gaps(Sequences input) {
    Tensor next = input.tokens().gather(input.packing().shifted(1));
    return height.apply(tanh(pair.apply(concat(input.tokens(), next))));
  }

  /** The last word has no gap after it, and gets 0. */
  private static double[] gaps(Tree tree) {
    double[] gaps = new double[tree.words()];
    int[] heights = new int[tree.size()];
    int[] lastWords = IntStream.range(0, tree.size()).toArray();
    for (int phrase = tree.words(); phrase < tree.size(); phrase++) {
      int[] children = tree.children(phrase);
      heights[phrase] = 1 + Math.max(heights[children[0]], heights[children[1]]);
      lastWords[phrase] = lastWords[children[1]];
      gaps[lastWords[children[0]]] = Math.log1p(heights[phrase]);
    }
    return gaps;
  }

  private static Tree tree(double[] gaps) {
    Tree.Builder tree = new Tree.Builder();
    Deque<Double> open = new ArrayDeque<>();
    for (int word = 0; word < gaps.length; word++) {
      tree.shift("");
      while (!open.isEmpty() && (word == gaps.length - 1 || open.getFirst() <= gaps[word])) {
        open.pop();
        tree.reduce(2, "");
      }
      open.push(gaps[word]);
    }
    return tree.build();
  }
}
