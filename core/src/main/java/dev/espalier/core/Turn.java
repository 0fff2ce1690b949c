package dev.espalier.core;

import java.util.ConcurrentModificationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/**
 * Guards state that threads may hand on but not share, so that sharing fails and garbles nothing.
 */
final class Turn {
  private final String guarded;
  private final AtomicBoolean taken = new AtomicBoolean();

  Turn(String guarded) {
    this.guarded = guarded;
  }

  <T> T take(Supplier<T> work) {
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
