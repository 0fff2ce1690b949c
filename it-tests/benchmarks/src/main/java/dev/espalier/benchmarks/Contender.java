package dev.espalier.benchmarks;

import java.io.IOException;

/** A JVM that times one side on request, and rests meanwhile. */
final class Contender implements AutoCloseable {
  private final Dialogue jvm;

  Contender(Jvm kind) throws IOException {
    jvm = new Dialogue(kind.running(Timekeeper.class));
  }

  /** Sets a case up, and returns sums of its outputs and of its input's gradient. */
  double[] load(Side side, Case task) {
    return jvm.ask("load " + side + " " + task.words());
  }

  /** The mean milliseconds of a pass, over a window of at least this length. */
  double time(int millis) {
    return jvm.ask("time " + millis)[0];
  }

  double peakGigaflops(int millis) {
    return jvm.ask("peak " + millis)[0];
  }

  double usefulOperations() {
    return jvm.ask("operations")[0];
  }

  @Override
  public void close() {
    jvm.close();
  }
}
