package dev.espalier.core;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import dev.espalier.api.runtime.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;

/**
 * Computes a stream's batches two at a time, on the caller and one helper, so that the serial parts
 * of one overlap the other. Results are delivered in order, on the caller's thread.
 */
final class Overlap implements AutoCloseable {
  /** A stream of no more batches than this is not worth a thread. */
  private static final int ALONE = 2;

  /** Enough waiting batches that a slow one does not leave the other thread idle. */
  private static final int AHEAD = 4;

  private final int ahead;
  private final Deque<FutureTask<Runnable>> waiting = new ArrayDeque<>();

  /** It starts its thread only once it is given work. */
  private final ExecutorService helper =
      Executors.newFixedThreadPool(1, work -> new Thread(work, "espalier-predict"));

  /** On one thread, each batch is computed and delivered at once. */
  Overlap(Threads threads) {
    ahead = threads.count() > 1 ? AHEAD : 0;
  }

  /** Takes a computation, which returns what delivers its result. */
  void submit(Callable<Runnable> computation) {
    FutureTask<Runnable> batch = new FutureTask<>(computation);
    waiting.add(batch);
    if (waiting.size() > ALONE) {
      helper.execute(batch);
    }
    deliverAllBut(ahead);
  }

  void drain() {
    deliverAllBut(0);
  }

  /** Nothing is delivered after a failure. */
  private void deliverAllBut(int kept) {
    try {
      while (waiting.size() > kept) {
        result(waiting.element()).run();
        waiting.remove();
      }
    } catch (RuntimeException | Error e) {
      abandon();
      throw e;
    }
  }

  private Runnable result(FutureTask<Runnable> first) {
    for (FutureTask<Runnable> batch : waiting) {
      if (!first.isDone()) {
        // This does nothing if the helper has begun it.
        batch.run();
      }
    }
    try {
      return Objects.requireNonNull(Uninterruptibles.getUninterruptibly(first));
    } catch (ExecutionException e) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(e.getCause()));
      throw new IllegalStateException(e);
    }
  }

  private void abandon() {
    waiting.forEach(batch -> batch.cancel(false));
    waiting.clear();
  }

  /** Waits for the helper, so that no work outlives the call. */
  @Override
  public void close() {
    abandon();
    helper.shutdown();
    Uninterruptibles.awaitTerminationUninterruptibly(helper);
  }
}
