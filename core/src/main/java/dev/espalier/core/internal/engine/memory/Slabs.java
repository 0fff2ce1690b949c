package dev.espalier.core.internal.engine.memory;

import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.TensorRuntime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** An engine's pool of runtime memory, reused from one pass to the next. */
public final class Slabs {
  static final int LARGEST = 1 << 30;

  /** Just under 8 MB of floats, so that a slab and its header fill whole heap regions. */
  private static final int USUAL = (1 << 21) - 1024;

  /** A tiny model makes do with slabs of this size, until they add up to {@link #TINY}. */
  private static final int SMALL = 1 << 15;

  private static final int TINY = 1 << 18;

  /** A slab is freed once this many passes in a row have done without it. */
  private static final int PATIENCE = 256;

  private static final long IN_USE = Long.MAX_VALUE;

  private final TensorRuntime runtime;
  private final List<Buffer> free = new ArrayList<>();

  /** Every slab, with the count of {@link #returns} when it was last needed. */
  private final Map<Buffer, Long> all = new HashMap<>();

  private long returns;
  private boolean tiny = true;

  public Slabs(TensorRuntime runtime) {
    this.runtime = runtime;
  }

  synchronized Buffer take(int size) {
    Buffer fitting = null;
    for (Buffer slab : free) {
      if (slab.size() >= size && (fitting == null || slab.size() < fitting.size())) {
        fitting = slab;
      }
    }
    if (fitting != null) {
      free.remove(fitting);
      // One that is merely at hand grows no younger by it.
      if (fitting.size() <= Math.max(USUAL, 4L * size)) {
        all.put(fitting, IN_USE);
      }
      return fitting;
    }
    // A larger slab replaces one that has proved too small, or growing batches would pile them up.
    free.stream()
        .filter(slab -> slab.size() > USUAL)
        .max(Comparator.comparingInt(Buffer::size))
        .ifPresent(slab -> discard(slab::equals));
    tiny &= elements() + size <= TINY;
    int least = tiny ? SMALL : USUAL;
    Buffer slab = runtime.allocate(size <= least ? least : size + size / 8);
    all.put(slab, IN_USE);
    return slab;
  }

  /** The next pass gets them in the same order, and so finds them in the cache. */
  synchronized void giveBack(List<Buffer> slabs) {
    if (slabs.isEmpty()) {
      return;
    }
    returns++;
    slabs.forEach(slab -> all.replace(slab, IN_USE, returns));
    free.addAll(0, slabs);
    // Only large arrays are sure to lie on cache lines, so a model that has some uses no others.
    discard(
        slab -> returns - all.getOrDefault(slab, 0L) > PATIENCE || (!tiny && slab.size() < USUAL));
  }

  private void discard(Predicate<Buffer> unwanted) {
    for (int i = free.size() - 1; i >= 0; i--) {
      if (unwanted.test(free.get(i))) {
        all.remove(free.get(i));
        free.remove(i).close();
      }
    }
  }

  public synchronized long elements() {
    return all.keySet().stream().mapToLong(Buffer::size).sum();
  }

  public synchronized void close() {
    all.keySet().forEach(Buffer::close);
    all.clear();
    free.clear();
  }
}
