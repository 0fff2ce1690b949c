package dev.espalier.core.internal.engine.memory;

import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.TensorRuntime;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Weights prepared for products, so that each is prepared once however often it is used. */
public final class Factors {
  private record Key(List<Matrix> blocks, boolean transposed, boolean stacked) {}

  private final TensorRuntime runtime;
  private final Arena memory;
  private final Map<Key, Factor> prepared = new ConcurrentHashMap<>();

  public Factors(TensorRuntime runtime, Arena memory) {
    this.runtime = runtime;
    this.memory = memory;
  }

  public Factor get(List<Matrix> blocks, boolean transposed, boolean stacked) {
    return prepared.computeIfAbsent(
        new Key(blocks, transposed, stacked),
        key -> runtime.prepare(blocks, transposed, stacked, memory));
  }

  /** For those that have an arena of their own. */
  public void release() {
    clear();
    memory.release();
  }

  public void clear() {
    prepared.clear();
  }
}
