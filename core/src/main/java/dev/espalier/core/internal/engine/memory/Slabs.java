package dev.espalier.core.internal.engine.memory;

import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.TensorRuntime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An engine's pool of runtime memory, reused from one pass to the next. */
public final class Slabs {
  static final int LARGEST = 1 << 30;

  /** Just under 8 MB of floats, so that a slab and its header fill whole heap regions. */
  private static final int USUAL = (1 << 21) - 1024;

  private final TensorRuntime runtime;
  private final List<Buffer> free = new ArrayList<>();
  private final Set<Buffer> all = new HashSet<>();

  public Slabs(TensorRuntime runtime) {
    this.runtime = runtime;
  }

  synchronized Buffer take(int size) {
    Optional<Buffer> fitting =
        free.stream()
            .filter(slab -> slab.size() >= size)
            .min(Comparator.comparingInt(Buffer::size));
    if (fitting.isPresent()) {
      free.remove(fitting.get());
      return fitting.get();
    }
    // A larger slab replaces one that has proved too small, or growing batches would pile them up.
    free.stream()
        .filter(slab -> slab.size() > USUAL)
        .max(Comparator.comparingInt(Buffer::size))
        .ifPresent(this::discard);
    Buffer slab = runtime.allocate(size <= USUAL ? USUAL : size + size / 8);
    all.add(slab);
    return slab;
  }

  private void discard(Buffer slab) {
    free.remove(slab);
    all.remove(slab);
    slab.close();
  }

  /** The next pass gets them in the same order, and so finds them in the cache. */
  synchronized void giveBack(List<Buffer> slabs) {
    free.addAll(0, slabs);
  }

  public synchronized long elements() {
    return all.stream().mapToLong(Buffer::size).sum();
  }

  public synchronized void close() {
    all.forEach(Buffer::close);
    all.clear();
    free.clear();
  }
}
