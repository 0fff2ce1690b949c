package dev.espalier.simd.internal.fusion;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives a {@link FusedLoop} to each formula that has run long enough to repay compiling one.
 *
 * <p>Until the JIT has compiled it, a fused loop is a hundred times slower than the calls that it
 * replaces. So it is warmed up on a thread of its own, and put to use once it has stopped
 * allocating vectors. Both ways give the same bits, so the moment of the change does not matter.
 */
public final class HotLoops implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger("dev.espalier.simd.SimdRuntime");

  /** Operations on elements that take about as long as the JIT needs for one loop. */
  private static final long HOT = 200_000_000;

  static final int MAX_FORMULAS = 4096;

  private static final long PATIENCE_NANOS = 30_000_000_000L;
  private static final long PAUSE_NANOS = 5_000_000;
  private static final int CALLS_A_ROUND = 200;
  private static final int LENGTH = 256;

  private final long threshold;

  /** A routine holds its own candidates, so one that is evicted only ceases to be shared. */
  private final Cache<Formula, Candidate> candidates =
      CacheBuilder.newBuilder().concurrencyLevel(1).maximumSize(MAX_FORMULAS).build();

  private volatile boolean closed;

  public HotLoops() {
    this(HOT);
  }

  /** At a threshold of 0 every loop is used at once, however slow, as a test wants. */
  HotLoops(long threshold) {
    this.threshold = threshold;
  }

  /** Formulas have no width, so kernels that differ only in theirs share a loop. */
  Candidate candidate(Formula formula) {
    return candidates.asMap().computeIfAbsent(formula, Candidate::new);
  }

  @Override
  public void close() {
    closed = true;
  }

  /** A formula, and in time its loop. */
  final class Candidate {
    private final Formula formula;
    private final AtomicLong heat = new AtomicLong();
    private volatile @Nullable FusedLoop loop;

    private Candidate(Formula formula) {
      this.formula = formula;
      loop = threshold == 0 ? LoopWriter.write(formula) : null;
    }

    @Nullable FusedLoop loop() {
      return loop;
    }

    /** Counts work that was done call by call. */
    void warm(long operations) {
      long before = heat.getAndAdd(operations);
      if (before < threshold && before + operations >= threshold) {
        Thread thread = new Thread(this::fuse, "espalier-simd-warm-up");
        thread.setDaemon(true);
        thread.start();
      }
    }

    private void fuse() {
      try {
        FusedLoop written = LoopWriter.write(formula);
        if (warmUp(written)) {
          loop = written;
        } else if (!closed) {
          LOG.debug("The JIT did not compile a fused loop of {} lines.", formula.lines().size());
        }
      } catch (LinkageError | UnsupportedOperationException e) {
        LOG.warn("Element-wise loops cannot be fused here, and stay slower: {}.", e.toString());
      }
    }

    private boolean warmUp(FusedLoop written) {
      ThreadMXBean threads = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);
      float[][] arrays = new float[formula.operands()][LENGTH];
      int[] starts = new int[formula.operands()];
      long start = System.nanoTime();
      while (!closed && System.nanoTime() - start < PATIENCE_NANOS) {
        long allocated = threads.getCurrentThreadAllocatedBytes();
        for (int call = 0; call < CALLS_A_ROUND; call++) {
          // Empty calls cost nothing, and count as much towards compiling.
          written.run(arrays, starts, call == 0 ? LENGTH : 0);
        }

        // The count is -1 where the application has turned it off.
        if (allocated >= 0 && threads.getCurrentThreadAllocatedBytes() == allocated) {

          return true;
        }
        LockSupport.parkNanos(PAUSE_NANOS);
      }
      return false;
    }
  }
}
