package dev.espalier.core.internal.engine.run;

import dev.espalier.api.RowStore;
import dev.espalier.api.Tensor;

/** The engine's {@link RowStore}: one matrix, and one for its gradient. */
final class GrowingRows implements RowStore {
  private final Pass pass;
  private final Computed all;
  private int size;

  GrowingRows(Pass pass, int capacity, int columns) {
    this.pass = pass;
    this.all = new Computed(pass, pass.allocate(capacity, columns), pass.training(), false);
  }

  @Override
  public int add(Tensor rows) {
    Stored added = Eager.of(rows).stored();
    int from = size;
    int to = from + added.rows();
    if (to > all.rows() || added.columns() != all.columns()) {
      throw new IllegalArgumentException(
          "cannot add " + added + " after row " + from + " of " + all);
    }
    pass.engine.primitives.copy(added.matrix(), all.matrix().rows(from, to));
    size = to;
    if (added.tracked()) {
      // Whatever reads these rows comes later, so their gradient is whole when this step is undone.
      pass.tape.record(
          () -> {
            if (pass.tape.reached(all)) {
              pass.tape.gradient(added).add(pass.tape.gradient(all).dense().rows(from, to));
            }
          });
    }
    return from;
  }

  @Override
  public Tensor gather(int... rows) {
    Moves.requireRows(rows, size);
    return all.gather(rows);
  }
}
