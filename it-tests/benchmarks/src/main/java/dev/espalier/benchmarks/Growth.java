package dev.espalier.benchmarks;

import dev.espalier.api.Encoder;
import dev.espalier.api.Tree;
import dev.espalier.core.ComponentInfo;
import dev.espalier.core.Espalier;
import dev.espalier.simd.SimdRuntime;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** How a training pass of each encoder grows, at ten times the length and ten times the batch. */
final class Growth {
  private static final int WIDTH = 64;
  private static final int SEQUENCES = 16;
  private static final int STEPS = 32;
  private static final int WINDOW_MILLIS = 60;
  private static final int WINDOWS = 7;
  private static final int WARM_UP_MILLIS = 700;
  private static final Set<String> KINDS = Set.of("cell", "composer", "encoder");

  /** By its paper, it compares every pair of places, about as many times as there are places. */
  private static final String CUBIC = "crvnn";

  private Growth() {}

  public static void main(String[] arguments) {
    Report.heading(
        "Ten times the work",
        "Model",
        "Length: time",
        "Batch: time",
        "MB",
        "Length: MB",
        "Batch: MB");
    try (EspalierWorkload warmUp = workload("lstm", SEQUENCES, STEPS)) {
      warmUp.time(4000);
    }
    for (ComponentInfo component : Espalier.create().components()) {
      if (component.kinds().stream().anyMatch(KINDS::contains) && !component.name().equals(CUBIC)) {
        report(component.name());
      }
    }
  }

  /** The sizes take turns, so that they meet the same compiled code and the same load. */
  private static void report(String model) {
    try (EspalierWorkload base = workload(model, SEQUENCES, STEPS);
        EspalierWorkload longer = workload(model, SEQUENCES, 10 * STEPS);
        EspalierWorkload wider = workload(model, 10 * SEQUENCES, STEPS)) {
      List<EspalierWorkload> sizes = List.of(base, longer, wider);
      sizes.forEach(size -> size.time(WARM_UP_MILLIS));
      double[] best = new double[sizes.size()];
      Arrays.fill(best, Double.POSITIVE_INFINITY);
      for (int window = 0; window < WINDOWS; window++) {
        Arrays.setAll(best, i -> Math.min(best[i], sizes.get(i).time(WINDOW_MILLIS)));
      }
      Report.row(
          "`" + model + "`",
          best[1] / best[0],
          best[2] / best[0],
          megabytes(base),
          megabytes(longer),
          megabytes(wider));
    }
  }

  private static long megabytes(EspalierWorkload workload) {
    return workload.heldNumbers() * Float.BYTES / 1_000_000;
  }

  private static EspalierWorkload workload(String model, int sequences, int steps) {
    Inputs plain = Inputs.sequences(sequences, steps);
    return new EspalierWorkload(
        new SimdRuntime(Side.ALL),
        Case.training(model).atWidth(WIDTH),
        encoder ->
            encoder.structure() == Encoder.Structure.NONE
                ? plain
                : new Inputs(plain.packing(), Collections.nCopies(sequences, tree(steps))));
  }

  private static Tree tree(int words) {
    Random random = new Random(1);
    Tree.Builder tree = new Tree.Builder();
    for (int word = 1; word <= words; word++) {
      tree.shift("");
      while (tree.depth() > 1 && (word == words || random.nextBoolean())) {
        tree.reduce(2, "");
      }
    }
    return tree.build();
  }
}
