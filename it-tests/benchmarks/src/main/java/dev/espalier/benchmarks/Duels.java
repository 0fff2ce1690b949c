package dev.espalier.benchmarks;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Times two sides of each case in turns, so that both meet the same load from whatever else shares
 * the processor.
 */
final class Duels implements AutoCloseable {
  private static final double TOLERANCE = 1e-3;
  private static final int WARM_UP_MILLIS = 4500;
  private static final int PEER_WARM_UP_MILLIS = 1000;
  private static final int WINDOW_MILLIS = 200;
  private static final int WINDOWS = 12;

  /** For the other side's threads to stop spinning. */
  private static final long REST_NANOS = 30_000_000;

  private final Side subject;
  private final Contender ours;
  private final Contender theirs;
  private final double peak;
  private boolean warm;

  /** Prints the head of a table. */
  Duels(String title, Side subject, Jvm own, Jvm peers) throws IOException {
    this.subject = subject;
    ours = new Contender(own);
    theirs = new Contender(peers);
    peak =
        DoubleStream.generate(() -> ours.peakGigaflops(WINDOW_MILLIS))
            .limit(WINDOWS)
            .max()
            .orElseThrow();
    Report.heading(
        String.format(Locale.ROOT, "%s; the peak is %.0f GFLOP/s", title, peak),
        "Case",
        "Peer",
        subject.title + ", ms",
        "Peer, ms",
        "Ratio",
        "Of peak");
  }

  void row(Case task) {
    row(task, Side.peerOf(task.model()));
  }

  void row(Case task, Side peer) {
    if (task.needsData() && Inputs.data().isEmpty()) {
      Report.row(task.title(), Report.NO_DATA);
      return;
    }
    requireSame(task, ours.load(subject, task), theirs.load(peer, task));
    // The first case also pays for compiling the engine.
    int warmUp = warm ? WARM_UP_MILLIS : 2 * WARM_UP_MILLIS;
    ours.time(warmUp);
    boolean compiled = peer == Side.ONE_THREAD || peer == Side.ESPALIER;
    theirs.time(compiled ? warmUp : PEER_WARM_UP_MILLIS);
    warm = true;
    double own = Double.POSITIVE_INFINITY;
    double other = Double.POSITIVE_INFINITY;
    for (int window = 0; window < WINDOWS; window++) {
      LockSupport.parkNanos(REST_NANOS);
      own = Math.min(own, ours.time(WINDOW_MILLIS));
      LockSupport.parkNanos(REST_NANOS);
      other = Math.min(other, theirs.time(WINDOW_MILLIS));
    }
    boolean counted = subject == Side.ESPALIER && task.batch() != Case.Batch.TREES;
    long share = Math.round(100 * ours.usefulOperations() / (own * 1e6) / peak);
    Report.row(task.title(), peer.title, own, other, other / own, counted ? share + "%" : "");
  }

  /** A ratio means nothing unless both sides compute the same. */
  private static void requireSame(Case task, double[] own, double[] other) {
    boolean same =
        own.length == other.length
            && IntStream.range(0, own.length)
                .allMatch(i -> Math.abs(own[i] - other[i]) <= TOLERANCE * Math.abs(other[i]));
    if (!same) {
      throw new IllegalStateException(
          task.title()
              + ": the sums "
              + Arrays.toString(own)
              + " are not the peer's "
              + Arrays.toString(other));
    }
  }

  @Override
  public void close() {
    ours.close();
    theirs.close();
  }
}
