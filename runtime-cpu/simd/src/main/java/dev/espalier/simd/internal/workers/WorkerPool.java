package dev.espalier.simd.internal.workers;

import dev.espalier.simd.internal.threads.ThreadPool;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Supplier;

/** The workers that no job is using, each with the memory that it has come to need. */
public final class WorkerPool {
  private final ThreadPool threads;
  private final Supplier<Worker> fresh;
  private final Deque<Worker> idle = new ArrayDeque<>();

  public WorkerPool(ThreadPool threads, Supplier<Worker> fresh) {
    this.threads = threads;
    this.fresh = fresh;
  }

  /** One worker's part of a job. */
  @FunctionalInterface
  public interface Share {
    void run(Worker worker, int part, int parts);
  }

  public void share(int parts, Share share) {
    Worker[] workers = acquire(parts);
    threads.run(parts, (part, all) -> share.run(workers[part], part, all));
    release(workers);
  }

  Worker[] acquire(int count) {
    Worker[] workers = new Worker[count];
    Arrays.setAll(workers, part -> acquire());
    return workers;
  }

  /** In reverse, so that each part gets the same worker next time, still in its core's cache. */
  void release(Worker[] workers) {
    for (int part = workers.length - 1; part >= 0; part--) {
      release(workers[part]);
    }
  }

  public Worker acquire() {
    synchronized (idle) {
      return idle.isEmpty() ? fresh.get() : idle.pop();
    }
  }

  public void release(Worker worker) {
    worker.finish();
    synchronized (idle) {
      idle.push(worker);
    }
  }

  public void clear() {
    synchronized (idle) {
      idle.clear();
    }
  }
}
