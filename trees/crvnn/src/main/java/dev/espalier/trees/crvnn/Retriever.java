package dev.espalier.trees.crvnn;

import static dev.espalier.api.Tensors.fused;

import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The expected value of the nearest existing neighbour on one side (equation 5).
 *
 * <p>Neighbours count with their whole existential probability while those sum to at most 1. The
 * next one gets what is left, and the rest get nothing, so they are never read.
 */
final class Retriever {
  private final Tensor existence;
  private final Links whole;
  private final Links last;
  private final Tensor remainder;

  /**
   * Finds each row's neighbours.
   *
   * @param existence [rows, 1]
   * @param side -1 for the left, 1 for the right
   */
  Retriever(Tensor existence, Packing packing, int side) {
    double[] e = existence.values();
    int[] next = packing.shifted(side);
    int[] lasts = new int[e.length];
    IntStream.Builder rows = IntStream.builder();
    IntStream.Builder neighbours = IntStream.builder();
    for (int row = 0; row < e.length; row++) {
      int other = next[row];
      for (double sum = 0; other >= 0 && sum + e[other] <= 1; other = next[other]) {
        sum += e[other];
        rows.add(row);
        neighbours.add(other);
      }
      lasts[row] = other;
    }
    this.existence = existence;
    whole = Links.pairs(rows.build().toArray(), neighbours.build().toArray(), e.length);
    last = Links.single(lasts);
    remainder = fused(existence.gather(whole), Tensors::oneMinus);
  }

  /** [rows, any width] → the same. */
  Tensor of(Tensor values) {
    List<Tensor> terms =
        List.of(values.times(existence).gather(whole), values.gather(last), remainder);
    return values
        .scope()
        .fuse(terms, in -> List.of(in.get(0).plus(in.get(1).times(in.get(2)))))
        .get(0);
  }
}
