package dev.espalier.simd;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Supplier;

/** The workers that no job is using, each with the memory that it has come to need. */
final class Workers {
  private final Team team;
  private final Supplier<Worker> fresh;
  private final Deque<Worker> idle = new ArrayDeque<>();

  Workers(Team team, Supplier<Worker> fresh) {
    this.team = team;
    this.fresh = fresh;
  }

  /** One worker's part of a job. */
  @FunctionalInterface
  interface Share {
    void run(Worker worker, int part, int parts);
  }

  void share(int parts, Share share) {
    Worker[] workers = hire(parts);
    team.run(parts, (part, all) -> share.run(workers[part], part, all));
    release(workers);
  }

  Worker[] hire(int count) {
    Worker[] workers = new Worker[count];
    Arrays.setAll(workers, part -> hire());
    return workers;
  }

  /** In reverse, so that each part gets the same worker next time, still in its core's cache. */
  void release(Worker[] workers) {
    for (int part = workers.length - 1; part >= 0; part--) {
      release(workers[part]);
    }
  }

  Worker hire() {
    synchronized (idle) {
      return idle.isEmpty() ? fresh.get() : idle.pop();
    }
  }

  void release(Worker worker) {
    worker.finish();
    synchronized (idle) {
      idle.push(worker);
    }
  }

  void clear() {
    synchronized (idle) {
      idle.clear();
    }
  }
}
