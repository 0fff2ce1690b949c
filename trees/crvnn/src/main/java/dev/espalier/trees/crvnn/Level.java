package dev.espalier.trees.crvnn;

import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The sequences that are still at work, after some iterations. Each lies between a start and an end
 * marker.
 *
 * @param sequences the number of each in the batch
 * @param existence [rows, 1]: the existential probabilities e
 * @param updated [rows, 1]: the α of the last iteration
 */
record Level(
    List<Integer> sequences, Packing packing, State state, Tensor existence, Tensor updated) {
  static final int MARKERS = 2;

  static Level first(Packing packing, State state) {
    Scope scope = state.get(0).scope();
    return new Level(
        IntStream.range(0, packing.sequences()).boxed().toList(),
        packing,
        state,
        scope.filled(packing.rows(), 1, 1),
        scope.filled(packing.rows(), 1, 0));
  }

  /** The rows of the words of this level's i-th sequence. */
  IntStream words(int i) {
    return IntStream.range(packing.start(i) + 1, packing.start(i) + packing.length(i) - 1);
  }

  /** The same without the last word: those that can move into their right neighbour. */
  IntStream movable(int i) {
    return IntStream.range(packing.start(i) + 1, packing.start(i) + packing.length(i) - 2);
  }

  /** Only the given sequences of this level. */
  Level select(int[] kept) {
    Links rows =
        Links.single(
            Arrays.stream(kept)
                .flatMap(
                    i -> IntStream.range(packing.start(i), packing.start(i) + packing.length(i)))
                .toArray());
    return new Level(
        Arrays.stream(kept).mapToObj(sequences::get).toList(),
        Packing.of(Arrays.stream(kept).map(packing::length).toArray()),
        state.map(part -> part.gather(rows)),
        existence.gather(rows),
        updated.gather(rows));
  }
}
