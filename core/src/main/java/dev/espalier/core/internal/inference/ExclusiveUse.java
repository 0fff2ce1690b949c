package dev.espalier.core.internal.inference;

import java.util.ConcurrentModificationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Guards state that threads may hand on but not share, so that sharing fails and garbles nothing.
 */
public final class ExclusiveUse {
  private final String guarded;
  private final AtomicBoolean taken = new AtomicBoolean();

  public ExclusiveUse(String guarded) {
    this.guarded = guarded;
  }

  public <T> T run(Supplier<T> work) {
    if (!taken.compareAndSet(false, true)) {
      throw new ConcurrentModificationException(
          "another thread is using this " + guarded + "; give each thread its own");
    }
    try {
      return work.get();
    } finally {
      taken.set(false);
    }
  }
}
