package dev.espalier.core.internal.inference;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.espalier.api.runtime.Threads;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/**
 * Computes a stream's batches two at a time, on the caller and one helper, so that the serial parts
 * of one overlap the other. Results are delivered in order, on the caller's thread.
 */
final class BatchPipeline implements AutoCloseable {
  /** The first batches run alone: they show how much memory one takes, and may be all. */
  private static final int ALONE = 2;

  /** Enough waiting batches that a slow one does not leave the other thread idle. */
  private static final int AHEAD = 4;

  /** Overlapping may double the memory held, which must then still leave half the heap. */
  private static final long AFFORDABLE_BYTES = Runtime.getRuntime().maxMemory() / 4;

  private final Threads threads;
  private final LongSupplier heldBytes;
  private final Deque<FutureTask<Runnable>> waiting = new ArrayDeque<>();

  /** If it lags, it forgets the oldest batches, which the caller has by then computed. */
  private final ExecutorService helper =
      new ThreadPoolExecutor(
          1,
          1,
          0,
          TimeUnit.SECONDS,
          new ArrayBlockingQueue<>(AHEAD + 1),
          work -> new Thread(work, "espalier-predict"),
          new ThreadPoolExecutor.DiscardOldestPolicy());

  private long submitted;

  /** On one thread, or in a tight heap, each batch is computed and delivered at once. */
  BatchPipeline(Threads threads, LongSupplier heldBytes) {
    this.threads = threads;
    this.heldBytes = heldBytes;
  }

  /** Takes a computation, which returns what delivers its result. */
  void submit(Callable<Runnable> computation) {
    FutureTask<Runnable> batch = new FutureTask<>(computation);
    waiting.add(batch);
    submitted++;
    if (submitted > ALONE && threads.count() > 1 && heldBytes.getAsLong() <= AFFORDABLE_BYTES) {
      helper.execute(batch);
      deliverAllBut(AHEAD);
    } else {
      drain();
    }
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
    return Results.await(first);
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
