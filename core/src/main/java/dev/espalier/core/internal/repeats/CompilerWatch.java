package dev.espalier.core.internal.repeats;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Asked again and again while code runs, it says when the JIT compiler has little left to do. */
public final class CompilerWatch {
  private static final long WINDOW_MILLIS = 500;
  private static final long PATIENCE_MILLIS = 10_000;

  /** The share of a window that a settled compiler may still work for. */
  private static final double IDLE = 0.2;

  private final @Nullable CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
  private boolean started;
  private boolean settled;
  private long deadline;
  private long windowStart;
  private long workBefore;

  /** Its clock starts at the first call. Once it says yes, it always does. */
  public boolean hasSettled() {
    if (compiler == null || !compiler.isCompilationTimeMonitoringSupported()) {
      return true;
    }
    long now = TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
    if (settled || (started && now - windowStart < WINDOW_MILLIS)) {
      return settled;
    }
    long work = compiler.getTotalCompilationTime();
    if (started) {
      settled = now >= deadline || work - workBefore < IDLE * (now - windowStart);
    } else {
      started = true;
      deadline = now + PATIENCE_MILLIS;
    }
    windowStart = now;
    workBefore = work;
    return settled;
  }
}
