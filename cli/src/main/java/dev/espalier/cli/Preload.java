package dev.espalier.cli;

import dev.espalier.api.runtime.Threads;
import dev.espalier.simd.SimdRuntime;
import java.util.HashSet;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Has another core load classes that a prediction needs late, and that take long to start. */
final class Preload {
  private Preload() {}

  static void start() {
    // A warning given while another thread sets the log up would come with a complaint about that.
    LoggerFactory.getILoggerFactory();
    Thread thread = new Thread(Preload::load, "espalier-start");
    thread.setDaemon(true);
    thread.start();
  }

  private static void load() {
    Threads one = new Threads(1);
    new SimdRuntime(one).close();
    // The first record to be hashed or compared starts the machinery that serves them all.
    boolean unused = new HashSet<>(List.of(one)).contains(new Threads(1));
  }
}
