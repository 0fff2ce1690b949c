package dev.espalier.api.task;

import dev.espalier.api.Packing;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What an encoder makes of one input. The arrays are the caller's to keep. */
public final class Vectors {
  private final double[] whole;
  private final List<double[]> tokens;

  public Vectors(double[] whole, List<double[]> tokens) {
    this.whole = whole;
    this.tokens = List.copyOf(tokens);
  }

  /** Cuts up a batch: [packing.sequences(), any width] and [packing.rows(), any width]. */
  public static List<Vectors> of(Tensor wholes, Tensor tokens, Packing packing) {
    List<double[]> each = rows(wholes);
    List<double[]> all = rows(tokens);
    return IntStream.range(0, packing.sequences())
        .mapToObj(
            i -> new Vectors(each.get(i), all.subList(packing.start(i), packing.start(i + 1))))
        .toList();
  }

  /**
   * Encodes the inputs that have tokens, in one call. Each of the others gets zeros, and no tokens.
   */
  public static <E> List<Vectors> ofAll(
      List<E> batch, Predicate<E> hasTokens, int width, Function<List<E>, List<Vectors>> encode) {
    List<E> filled = batch.stream().filter(hasTokens).toList();
    Iterator<Vectors> found =
        filled.isEmpty() ? Collections.emptyIterator() : encode.apply(filled).iterator();
    List<Vectors> all = new ArrayList<>();
    for (E input : batch) {
      all.add(hasTokens.test(input) ? found.next() : new Vectors(new double[width], List.of()));
    }
    return all;
  }

  /** One vector for the whole input. */
  public double[] whole() {
    return whole;
  }

  /** A vector for each token, or each step of a series. */
  public List<double[]> tokens() {
    return tokens;
  }

  private static List<double[]> rows(Tensor tensor) {
    double[] values = tensor.values();
    int width = tensor.columns();
    return IntStream.range(0, tensor.rows())
        .mapToObj(row -> Arrays.copyOfRange(values, row * width, (row + 1) * width))
        .toList();
  }
}
