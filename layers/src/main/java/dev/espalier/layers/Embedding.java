package dev.espalier.layers;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;

/** A vector for each symbol. Only the rows that a batch uses get a gradient and an update. */
public final class Embedding {
  private final Tensor table;

  public Embedding(Parameters parameters, int symbols, int width, Initializer initializer) {
    table = parameters.create("table", symbols, width, initializer);
  }

  public int width() {
    return table.columns();
  }

  /** Returns [ids.length, width]. */
  public Tensor lookUp(int... ids) {
    return table.gather(ids);
  }

  /** [n, width] → [n, symbols]: the table as an output layer, for tied embeddings. */
  public Tensor score(Tensor x) {
    return x.matmulTransposed(table);
  }
}
