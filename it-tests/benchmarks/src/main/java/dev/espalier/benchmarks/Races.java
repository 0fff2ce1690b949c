package dev.espalier.benchmarks;

import dev.espalier.benchmarks.PythonPeers.Peer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;

/** Times Espalier and the peers in Python in turns, and compares it with the best of them. */
final class Races {
  private static final int WARM_UP_MILLIS = 8000;
  private static final int WINDOW_MILLIS = 200;
  private static final int WINDOWS = 15;

  /** For the other sides' threads to stop spinning. */
  private static final long REST_NANOS = 60_000_000;

  private final PythonPeers peers;
  private final Jvm jvm;

  Races(PythonPeers peers, Jvm jvm) {
    this.peers = peers;
    this.jvm = jvm;
  }

  void report(String title) throws IOException {
    Report.heading(
        title,
        "Case",
        "Espalier, ms",
        "PyTorch",
        "JAX",
        "ONNX Runtime",
        "Ratio",
        "Of peak",
        "Peak, GFLOP/s");
    Case lstm = Case.training("lstm");
    for (Case task :
        List.of(
            lstm,
            lstm.atWidth(200).on(Case.Batch.SHORT),
            lstm.atWidth(300),
            lstm.atWidth(64),
            Case.training("gru"))) {
      row(Side.ESPALIER, task, Peer.TORCH, Peer.JAX);
    }
    for (String model : List.of("sru", "lrn", "mi-lstm")) {
      row(Side.ESPALIER, Case.training(model), Peer.TORCH_STEPS, Peer.JAX);
    }
    Case single = lstm.forward().on(Case.Batch.SINGLE);
    row(Side.ESPALIER, lstm.forward(), Peer.TORCH, Peer.JAX, Peer.ONNX);
    row(Side.ESPALIER, single, Peer.TORCH, Peer.JAX, Peer.ONNX);
    row(Side.EIGHT_BITS, single, Peer.ONNX_INT8);
  }

  /** Each case has fresh processes, so that none inherits what the JIT made of another. */
  private void row(Side side, Case task, Peer... rivals) throws IOException {
    List<Dialogue> others = new ArrayList<>();
    try (Contender ours = new Contender(jvm)) {
      List<DoubleSupplier> sides =
          new ArrayList<>(
              List.of(() -> ours.time(WINDOW_MILLIS), () -> ours.peakGigaflops(WINDOW_MILLIS / 2)));
      for (Peer peer : rivals) {
        Dialogue other = peers.start(peer, task, jvm.avx2());
        others.add(other);
        sides.add(() -> other.ask(String.valueOf(WINDOW_MILLIS))[0]);
      }
      ours.load(side, task);
      ours.peakGigaflops(WARM_UP_MILLIS / 8);
      ours.time(WARM_UP_MILLIS);
      double[] medians = medians(sides);
      double own = medians[0];
      double peak = medians[1];
      Map<String, Object> times = new HashMap<>();
      IntStream.range(0, rivals.length).forEach(i -> times.put(rivals[i].title, medians[2 + i]));
      Report.row(
          task.title() + (side == Side.ESPALIER ? "" : ", " + side.title),
          own,
          times.getOrDefault(Peer.TORCH.title, ""),
          times.getOrDefault(Peer.JAX.title, ""),
          times.getOrDefault(Peer.ONNX.title, ""),
          Arrays.stream(medians).skip(2).min().orElseThrow() / own,
          Math.round(100 * ours.usefulOperations() / (own * 1e6) / peak) + "%",
          peak);
    } finally {
      others.forEach(Dialogue::close);
    }
  }

  private static double[] medians(List<DoubleSupplier> sides) {
    double[][] windows = new double[sides.size()][WINDOWS];
    for (int window = 0; window < WINDOWS; window++) {
      for (int side = 0; side < windows.length; side++) {
        LockSupport.parkNanos(REST_NANOS);
        windows[side][window] = sides.get(side).getAsDouble();
      }
    }
    return Arrays.stream(windows)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[WINDOWS / 2])
        .toArray();
  }
}
