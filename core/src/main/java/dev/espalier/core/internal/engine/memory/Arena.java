package dev.espalier.core.internal.engine.memory;

import dev.espalier.api.BadInputException;
import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Matrix;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carves matrices out of large slabs, and gives all of them back at once. */
public final class Arena implements Allocator {
  /** In elements: every matrix starts on a cache line of its own. */
  private static final int LINE = 16;

  private final Slabs slabs;
  private final List<Buffer> taken = new ArrayList<>();
  private @Nullable Buffer current;
  private int used;

  public Arena(Slabs slabs) {
    this.slabs = slabs;
  }

  @Override
  public synchronized Matrix allocate(int rows, int columns) {
    if (rows < 0 || columns < 1) {
      throw new IllegalArgumentException("no tensor can be [" + rows + ", " + columns + "]");
    }
    long elements = (long) rows * columns;
    if (elements > Slabs.LARGEST) {
      throw new BadInputException(
              "a tensor of ["
                  + rows
                  + ", "
                  + columns
                  + "] is too large; use a smaller batch or model")
          .as(BadInputException.Kind.LIMIT);
    }
    int size = ((int) elements / LINE + 1) * LINE;
    if (current != null && current.size() - used >= size) {
      used += size;
      return Matrix.dense(current, used - size, rows, columns);
    }
    Buffer slab = slabs.take(size);
    taken.add(slab);
    if (current == null || slab.size() - size > current.size() - used) {
      current = slab;
      used = size;
    }
    return Matrix.dense(slab, 0, rows, columns);
  }

  public synchronized void release() {
    slabs.giveBack(taken);
    taken.clear();
    current = null;
  }
}
