package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Links;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.core.internal.engine.memory.Primitives;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One tensor's gradient, as it adds up. It stays sparse while only some rows have any. */
final class Gradient {

  private final Pass pass;
  private final Primitives primitives;
  private final Stored tensor;
  private final List<Runnable> awaited = new ArrayList<>(0);
  private final List<Matrix> sparseValues = new ArrayList<>(0);
  private final List<int[]> sparseRows = new ArrayList<>(0);
  private @Nullable Matrix dense;

  Gradient(Pass pass, Stored tensor) {
    this.pass = pass;
    this.primitives = pass.engine.primitives;
    this.tensor = tensor;
  }

  /** Adds a matrix that the caller gives up, for this may keep it and add to it in place. */
  void add(Matrix term) {
    if (dense == null) {
      dense = term;
    } else {
      primitives.add(term, dense);
    }
  }

  /** Adds the gradient of a gather from this tensor. */
  void addGathered(Matrix gradient, Links links) {
    int[] sources = links.sources();
    if (sources.length >= tensor.rows()
        && (!(tensor instanceof Parameter) || readsEveryRow(sources))) {
      add(sum(gradient, links.reversed(tensor.rows())));
    } else {
      addSparse(gradient, links.targets(), sources);
    }
  }

  private boolean readsEveryRow(int[] sources) {
    BitSet read = new BitSet(tensor.rows());
    for (int row : sources) {
      read.set(row);
    }
    return read.cardinality() == tensor.rows();
  }

  /** Adds row {@code from[i]} of the values to row {@code to[i]} of this gradient. */
  private void addSparse(Matrix values, int[] from, int[] to) {
    int[] sorted = to.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (i == 0 || sorted[i] != sorted[count - 1]) {
        sorted[count++] = sorted[i];
      }
    }
    int[] distinct = Arrays.copyOf(sorted, count);
    int[] places = new int[to.length];
    Arrays.setAll(places, i -> Arrays.binarySearch(distinct, to[i]));
    sparseValues.add(sum(values, Links.pairs(places, from, count)));
    sparseRows.add(distinct);
  }

  /** Promises a term, which {@code settle} adds when the total is wanted. */
  void await(Runnable settle) {
    awaited.add(settle);
  }

  /** A matrix that the caller may add a term to. */
  Matrix accumulator() {
    if (dense == null) {
      dense = primitives.fill(pass.allocate(tensor.rows(), tensor.columns()), 0);
    }
    return dense;
  }

  /** The total, once every term is in. */
  Matrix dense() {
    settle();
    Matrix total = accumulator();
    for (int i = 0; i < sparseRows.size(); i++) {
      if (sparseRows.get(i).length > 0) {
        pass.engine.runtime.scatter(sparseValues.get(i), sparseRows.get(i), total, true);
      }
    }
    sparseRows.clear();
    sparseValues.clear();
    return total;
  }

  /** The total, sparse if it can be. */
  Gradients.Rows total() {
    settle();
    if (dense != null || sparseRows.isEmpty()) {
      return new Gradients.Rows(dense(), null);
    }
    if (sparseRows.size() > 1) {
      int[] rows = sparseRows.stream().flatMapToInt(Arrays::stream).toArray();
      Matrix values = primitives.stack(sparseValues, pass::allocate);
      sparseRows.clear();
      sparseValues.clear();
      addSparse(values, IntStream.range(0, rows.length).toArray(), rows);
    }
    return new Gradients.Rows(sparseValues.get(0), sparseRows.get(0));
  }

  private void settle() {
    awaited.forEach(Runnable::run);
    awaited.clear();
  }

  private Matrix sum(Matrix values, Links links) {
    return primitives.gather(values, links, Reduction.SUM, pass::allocate);
  }
}
