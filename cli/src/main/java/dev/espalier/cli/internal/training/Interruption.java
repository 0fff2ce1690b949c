package dev.espalier.cli.internal.training;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** While it is open, Ctrl-C or a polite kill gives training a moment to write its checkpoint. */
final class Interruption implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 20;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::await, "espalier-interruption");
  private volatile boolean armed;
  private volatile boolean requested;

  Interruption() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Before this, as while the data is read, there is nothing to save and so no wait. */
  void arm() {
    armed = true;
  }

  boolean isRequested() {
    return requested;
  }

  private void await() {
    requested = true;
    try {
      closed.await(armed ? PATIENCE_SECONDS : 0, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyShuttingDown) {
      // The hook is running, and has just been released.
    }
  }
}
