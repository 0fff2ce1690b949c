package dev.espalier.testkit.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Runs checks on threads of their own, and fails if any of them does. */
public final class Concurrently {
  private static final long SMALL_STACK = 256 * 1024;

  private Concurrently() {}

  public static void run(List<Runnable> checks) throws InterruptedException {
    run(checks, 0);
  }

  public static void onSmallStack(Runnable check) throws InterruptedException {
    run(List.of(check), SMALL_STACK);
  }

  private static void run(List<Runnable> checks, long stackBytes) throws InterruptedException {
    List<FutureTask<Boolean>> tasks =
        checks.stream().map(check -> new FutureTask<>(check, true)).toList();
    tasks.forEach(task -> new Thread(null, task, "espalier-check", stackBytes).start());
    List<Throwable> failures = new ArrayList<>();
    for (FutureTask<Boolean> task : tasks) {
      try {
        task.get();
      } catch (ExecutionException failure) {
        failures.add(Objects.requireNonNullElse(failure.getCause(), failure));
      }
    }
    if (!failures.isEmpty()) {
      throw new AssertionError("a thread failed: " + failures.get(0), failures.get(0));
    }
  }
}
