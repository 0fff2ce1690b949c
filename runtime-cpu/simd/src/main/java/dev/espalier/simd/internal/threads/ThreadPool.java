package dev.espalier.simd.internal.threads;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs the parts of a job on several threads.
 *
 * <p>How a job is cut never depends on who runs the parts, so results are repeatable. The caller
 * takes parts too, and all of them if the helpers are busy or slow to wake.
 */
public final class ThreadPool implements AutoCloseable {
  /** Jobs come in quick succession, so a waiting thread spins at first. */
  private static final long SPIN_NANOS = 20_000;

  /** It then yields to any thread that has work, and parks only after this long: waking is slow. */
  private static final long YIELD_NANOS = 2_000_000;

  private static final long IDLE_NANOS = 2_000_000_000L;

  /** Less work than this, in multiply-adds or the like, is not worth sharing. */
  private static final long GRAIN = 400_000;

  /** One share of a job. */
  @FunctionalInterface
  public interface Part {
    void run(int part, int parts);
  }

  private final int size;
  private final AtomicReferenceArray<@Nullable Thread> helpers;
  private volatile @Nullable Job posted;
  private volatile boolean closed;

  public ThreadPool(int size) {
    this.size = size;
    this.helpers = new AtomicReferenceArray<>(size - 1);
  }

  /** How many parts suit this much work, when it can be cut into at most {@code pieces}. */
  public int parts(long work, int pieces) {
    return (int) Math.max(1, Math.min(Math.min(size, pieces), work / GRAIN));
  }

  /** Where a part begins, when {@code count} things are shared out in multiples of {@code step}. */
  public static int boundary(int count, int step, int part, int parts) {
    long steps = ((long) count + step - 1) / step;
    return (int) Math.min(count, steps * part / parts * step);
  }

  public void run(int parts, Part work) {
    if (parts == 1) {
      work.run(0, 1);
      return;
    }
    Job job = new Job(parts, work);
    posted = job;
    for (int i = 0; i < parts - 1; i++) {
      wake(i);
    }
    job.perform(0);
    job.help();
    try {
      job.await();
    } finally {
      // Lets go of the job's memory. Withdrawing another caller's job only leaves it to that
      // caller.
      posted = null;
    }
  }

  private void wake(int index) {
    Thread helper = helpers.get(index);
    if (helper != null) {
      LockSupport.unpark(helper);
      return;
    }
    Thread fresh = new Thread(() -> serve(index), "espalier-simd-" + (index + 1));
    fresh.setDaemon(true);
    if (helpers.compareAndSet(index, null, fresh)) {
      fresh.start();
    }
  }

  /** A helper that stays idle ends, so that a runtime nobody closes leaves no thread behind. */
  private void serve(int index) {
    long idleSince = System.nanoTime();
    for (long idle = 0; !closed && idle < IDLE_NANOS; idle = System.nanoTime() - idleSince) {
      Job job = posted;
      if (job != null && job.help()) {
        idleSince = System.nanoTime();
      } else if (!linger(idle)) {
        LockSupport.parkNanos(IDLE_NANOS);
      }
    }
    helpers.set(index, null);
  }

  /** Waits a moment, unless the wait has been so long that the thread should park. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding only saves time; nothing depends on it.
  private static boolean linger(long waitedNanos) {
    if (waitedNanos < SPIN_NANOS) {
      Thread.onSpinWait();
    } else if (waitedNanos < YIELD_NANOS) {
      Thread.yield();
    }
    return waitedNanos < YIELD_NANOS;
  }

  @Override
  public void close() {
    closed = true;
    for (int i = 0; i < helpers.length(); i++) {
      LockSupport.unpark(helpers.get(i));
    }
  }

  private static final class Job {
    private final int parts;
    private final Part work;
    private final Thread caller = Thread.currentThread();

    /** The first part is the caller's, so that it finds in its cache what it read last time. */
    private final AtomicInteger claimed = new AtomicInteger(1);

    private final AtomicInteger finished = new AtomicInteger();
    private volatile @Nullable Throwable failure;

    Job(int parts, Part work) {
      this.parts = parts;
      this.work = work;
    }

    /** Runs parts until none is left, and tells whether there was any. */
    boolean help() {
      boolean helped = false;
      for (int part; claimed.get() < parts && (part = claimed.getAndIncrement()) < parts; ) {
        helped = true;
        perform(part);
      }
      return helped;
    }

    void perform(int part) {
      try {
        work.run(part, parts);
      } catch (RuntimeException | Error e) {
        failure = e;
      }
      if (finished.incrementAndGet() == parts && Thread.currentThread() != caller) {
        LockSupport.unpark(caller);
      }
    }

    void await() {
      long start = System.nanoTime();
      while (finished.get() < parts) {
        if (!linger(System.nanoTime() - start)) {
          LockSupport.park(this);
        }
      }
      if (failure instanceof RuntimeException e) {
        throw e;
      } else if (failure instanceof Error e) {
        throw e;
      }
    }
  }
}
