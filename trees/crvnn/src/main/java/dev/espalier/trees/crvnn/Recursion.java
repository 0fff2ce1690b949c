package dev.espalier.trees.crvnn;

import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.log;
import static dev.espalier.api.Tensors.mix;

import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Packing;
import dev.espalier.api.RowStore;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import dev.espalier.api.Tree;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Algorithm 1 on one batch. A sequence leaves the batch as soon as it halts. */
final class Recursion {
  private final Composer composer;
  private final Decision decision;
  private final double threshold;
  private final Packing words;
  private final InducedTrees trees;
  private final RowStore outputs;
  private final int[] outputRows;
  private final List<Tensor> penalties = new ArrayList<>();

  /** Runs every sequence of {@code first} until it halts. */
  Recursion(Composer composer, Decision decision, double threshold, Packing words, Level first) {
    this.composer = composer;
    this.decision = decision;
    this.threshold = threshold;
    this.words = words;
    trees = new InducedTrees(words);
    outputs = first.existence().scope().store(words.rows(), composer.stateWidths().get(0));
    outputRows = new int[words.rows()];
    Level level = retire(first, 0);
    for (int k = 1; !level.sequences().isEmpty(); k++) {
      level = retire(iterate(level, k), k);
    }
  }

  /** [words, hidden]: what each position held when its sequence halted. */
  Tensor outputs() {
    return outputs.gather(outputRows);
  }

  /** Equation 17, summed over the sequences that ran out of iterations. */
  Optional<Tensor> penalty() {
    return penalties.stream().reduce(Tensor::plus);
  }

  List<Tree> trees() {
    return trees.build();
  }

  private Level iterate(Level level, int k) {
    Retriever left = new Retriever(level.existence(), level.packing(), -1);
    State neighbour = level.state().map(left::of);
    Tensor c = decision.decide(level, left, neighbour.get(0));
    trees.observe(level, c.values(), k);
    Tensor alpha = left.of(c);
    List<Tensor> inputs = new ArrayList<>(neighbour.parts());
    inputs.addAll(level.state().parts());
    inputs.add(alpha);
    State next = new State(c.scope().fuse(inputs, this::update));
    Tensor existence = level.existence().times(fused(c, Tensors::oneMinus));
    return new Level(level.sequences(), level.packing(), next, existence, alpha);
  }

  /** Equation 3, on the left neighbour's state, a position's own, and α. */
  private List<Tensor> update(List<Tensor> inputs) {
    int parts = composer.stateWidths().size();
    State own = new State(inputs.subList(parts, 2 * parts));
    State parent = composer.compose(new Children(new State(inputs.subList(0, parts)), own));
    Tensor alpha = inputs.get(2 * parts);
    return IntStream.range(0, parts).mapToObj(i -> mix(alpha, parent.get(i), own.get(i))).toList();
  }

  /**
   * Algorithm 2: takes out the sequences that are done after k iterations, and returns the rest.
   */
  private Level retire(Level level, int k) {
    double[] e = level.existence().values();
    IntPredicate halted = i -> level.movable(i).allMatch(row -> e[row] < threshold);
    IntPredicate exhausted = i -> k >= words.length(level.sequences().get(i)) - 1;
    int[] done = which(level, halted.or(exhausted));
    if (done.length == 0) {
      return level;
    }
    int row =
        outputs.add(
            level.state().get(0).gather(Arrays.stream(done).flatMap(level::words).toArray()));
    for (int i : done) {
      int sequence = level.sequences().get(i);
      for (int word = 0; word < words.length(sequence); word++) {
        outputRows[words.start(sequence) + word] = row++;
      }
    }
    int[] unfinished = which(level, exhausted.and(halted.negate()));
    if (unfinished.length > 0) {
      // The last word always exists, so -log(eₙ / Σe) is log Σe, where Σe leaves out the markers.
      Level late = level.select(unfinished);
      penalties.add(
          log(late.existence().gather(late.packing().members()).plus(-Level.MARKERS)).sum());
    }
    return level.select(which(level, halted.or(exhausted).negate()));
  }

  private static int[] which(Level level, IntPredicate condition) {
    return IntStream.range(0, level.sequences().size()).filter(condition).toArray();
  }
}
