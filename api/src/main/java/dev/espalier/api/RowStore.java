package dev.espalier.api;

/**
 * A matrix that grows by rows, for a model that decides step by step which earlier results to read:
 * a parser's stack, say. Gradients flow through it. It lives as long as its {@link Scope}.
 */
public interface RowStore {
  /** Appends [rows, width], and returns the number that the first of them gets. */
  int add(Tensor rows);

  /** The given rows in order, [rows.length, width]; -1 gives a row of zeros. */
  Tensor gather(int... rows);
}
