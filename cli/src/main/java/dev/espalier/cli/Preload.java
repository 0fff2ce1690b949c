package dev.espalier.cli;

import dev.espalier.api.runtime.Threads;
import dev.espalier.simd.SimdRuntime;

/**
 * Has another core load the runtime's classes, which take long and which a prediction needs late.
 */
final class Preload {
  private Preload() {}

  static void start() {
    Thread thread = new Thread(() -> new SimdRuntime(new Threads(1)).close(), "espalier-start");
    thread.setDaemon(true);
    thread.start();
  }
}
