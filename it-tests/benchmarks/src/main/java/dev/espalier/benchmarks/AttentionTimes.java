package dev.espalier.benchmarks;

import dev.espalier.api.AttentionMask;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.pretrained.TransformerLayer;
import dev.espalier.pretrained.TransformerLayer.AttentionFunction;
import dev.espalier.simd.SimdRuntime;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Times one Transformer layer of MiniLM's sizes, attending on dense blocks and along links. */
final class AttentionTimes {
  private static final TransformerLayer.Config CONFIG =
      new TransformerLayer.Config(384, 12, 1536, TransformerLayer.Activation.GELU, 1e-12);
  private static final int TOKENS = 2048;
  private static final int WINDOWS = 7;
  private static final long WINDOW_MILLIS = 300;

  private AttentionTimes() {}

  public static void main(String[] arguments) {
    Report.heading(
        "A Transformer layer on " + TOKENS + " tokens",
        "Length",
        "Pass",
        "Links, ms",
        "Blocks, ms",
        "Gain",
        "Links, MB",
        "Blocks, MB",
        "Largest difference");
    for (int length : new int[] {32, 128, 512}) {
      Packing packing = Packing.of(IntStream.range(0, TOKENS / length).map(i -> length).toArray());
      compare(packing, true);
      compare(packing, false);
    }
  }

  private static void compare(Packing packing, boolean training) {
    try (Layer links =
            new Layer(AttentionFunction.along(allPairs(packing), CONFIG.heads()), training);
        Layer blocks =
            new Layer(
                AttentionFunction.within(AttentionMask.full(packing), CONFIG.heads()), training)) {
      double slow = Double.POSITIVE_INFINITY;
      double fast = Double.POSITIVE_INFINITY;
      for (int window = 0; window < WINDOWS; window++) {
        slow = Math.min(slow, links.time(WINDOW_MILLIS));
        fast = Math.min(fast, blocks.time(WINDOW_MILLIS));
      }
      Report.row(
          packing.length(0),
          training ? "training" : "predicting",
          slow,
          fast,
          slow / fast,
          links.megabytes(),
          blocks.megabytes(),
          difference(links.values().get(0), blocks.values().get(0)));
    }
  }

  private static String difference(double[] a, double[] b) {
    double largest =
        IntStream.range(0, a.length).mapToDouble(i -> Math.abs(a[i] - b[i])).max().orElseThrow();
    return String.format(Locale.ROOT, "%.0e", largest);
  }

  private static Links allPairs(Packing packing) {
    int length = packing.length(0);
    int[] queries = IntStream.range(0, TOKENS * length).map(pair -> pair / length).toArray();
    int[] keys =
        IntStream.range(0, queries.length)
            .map(pair -> queries[pair] / length * length + pair % length)
            .toArray();
    return Links.pairs(queries, keys, TOKENS);
  }

  private static final class Layer implements Workload {
    private final TensorRuntime runtime = new SimdRuntime(Side.ALL);
    private final Engine engine = new Engine(runtime, 1);
    private final TransformerLayer layer = new TransformerLayer(engine.parameters(), CONFIG, 0);
    private final Tensor x =
        engine.parameters().create("x", TOKENS, CONFIG.width(), Initializer.uniform(1));
    private final AttentionFunction attention;
    private final boolean training;

    Layer(AttentionFunction attention, boolean training) {
      this.attention = attention;
      this.training = training;
    }

    long megabytes() {
      return engine.reservedElements() * Float.BYTES / 1_000_000;
    }

    @Override
    public void run() {
      try (Pass pass = training ? engine.training(1) : engine.inference()) {
        Tensor loss = layer.apply(x, x, attention).sum();
        if (training) {
          pass.backward(loss);
        }
      }
    }

    @Override
    public List<double[]> values() {
      try (Pass pass = engine.training(1)) {
        Tensor outputs = layer.apply(x, x, attention);
        return List.of(outputs.values(), pass.backward(outputs.sum()).of(x));
      }
    }

    @Override
    public void close() {
      engine.close();
      runtime.close();
    }
  }
}
