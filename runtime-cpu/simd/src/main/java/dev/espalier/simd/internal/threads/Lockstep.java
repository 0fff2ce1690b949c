package dev.espalier.simd.internal.threads;

import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * Takes the parts of a job through many phases, of which each must be over in every part before the
 * next begins. A thread keeps to its own part, but takes over any that nobody has begun, so the job
 * ends even if no helper ever comes.
 */
public final class Lockstep {
  /** One part's work in one phase. */
  @FunctionalInterface
  public interface Phase {
    void run(int phase, int part);
  }

  /** Counters lie two cache lines apart, so that no core's writing disturbs another's. */
  private static final int APART = 32;

  /** How long a part's own thread gets to begin it. */
  private static final int GRACE_SPINS = 200;

  private final int parts;
  private final int phases;
  private final Phase work;

  /** For each part: twice the phases that it has finished, plus one while it is in the next. */
  private final AtomicIntegerArray progress;

  private volatile boolean failed;

  private Lockstep(int parts, int phases, Phase work) {
    this.parts = parts;
    this.phases = phases;
    this.work = work;
    progress = new AtomicIntegerArray((parts + 1) * APART);
  }

  public static void run(ThreadPool threads, int parts, int phases, Phase work) {
    Lockstep lockstep = new Lockstep(parts, phases, work);
    threads.run(parts, (part, all) -> lockstep.follow(part));
  }

  private void follow(int own) {
    boolean alone = false;
    for (int phase = 0; phase < phases && !failed; phase++) {
      attempt(phase, own);
      int grace = alone ? 0 : GRACE_SPINS;
      alone = false;
      for (int part = 0; part < parts; part++) {
        alone |= await(phase, part, grace);
      }
    }
  }

  /** Tells whether this thread had to do the part itself. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding only saves time; nothing depends on it.
  private boolean await(int phase, int part, int grace) {
    for (int spins = 0; progress.get(slot(part)) < 2 * phase + 2 && !failed; spins++) {
      if (spins >= grace && attempt(phase, part)) {
        return true;
      } else if (spins < 10 * GRACE_SPINS) {
        Thread.onSpinWait();
      } else {
        Thread.yield();
      }
    }
    return false;
  }

  private boolean attempt(int phase, int part) {
    int slot = slot(part);
    if (progress.get(slot) != 2 * phase
        || !progress.compareAndSet(slot, 2 * phase, 2 * phase + 1)) {
      return false;
    }
    try {
      work.run(phase, part);
    } catch (RuntimeException | Error e) {
      failed = true;
      throw e;
    }
    progress.setRelease(slot, 2 * phase + 2);
    return true;
  }

  private static int slot(int part) {
    return (part + 1) * APART;
  }
}
