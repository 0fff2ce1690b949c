package dev.espalier.core.internal.inference;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** Takes the result of another thread's work as if the caller had done it. */
public final class Results {
  private Results() {}

  /** Waits through interrupts, and throws what the work threw. */
  public static <T> T await(Future<T> work) {
    try {
      return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(work));
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }
}
