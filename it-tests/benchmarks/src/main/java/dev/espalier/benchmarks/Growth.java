package dev.espalier.benchmarks;

import dev.espalier.api.Encoder;
import dev.espalier.api.Tree;
import dev.espalier.core.ComponentInfo;
import dev.espalier.core.Espalier;
import dev.espalier.simd.SimdRuntime;
import java.util.Collections;
import java.util.Random;
import java.util.Set;
import java.util.stream.DoubleStream;

/** How a training pass of each encoder grows, at ten times the length and ten times the batch. */
final class Growth {
  private static final int WIDTH = 64;
  private static final int SEQUENCES = 16;
  private static final int STEPS = 32;
  private static final int WINDOW_MILLIS = 60;
  private static final int WINDOWS = 3;
  private static final Set<String> KINDS = Set.of("cell", "composer", "encoder");

  /** By its paper, it compares every pair of places, about as many times as there are places. */
  private static final String CUBIC = "crvnn";

  private record Cost(double millis, long megabytes) {}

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
        Cost longer = cost(component.name(), SEQUENCES, 10 * STEPS);
        Cost wider = cost(component.name(), 10 * SEQUENCES, STEPS);
        // Last, so that the compiler has done most for the figure that the others are divided by.
        Cost base = cost(component.name(), SEQUENCES, STEPS);
        Report.row(
            "`" + component.name() + "`",
            longer.millis / base.millis,
            wider.millis / base.millis,
            base.megabytes,
            longer.megabytes,
            wider.megabytes);
      }
    }
  }

  private static Cost cost(String model, int sequences, int steps) {
    try (EspalierWorkload workload = workload(model, sequences, steps)) {
      double millis =
          DoubleStream.generate(() -> workload.time(WINDOW_MILLIS))
              .limit(WINDOWS)
              .min()
              .orElseThrow();
      return new Cost(millis, workload.heldNumbers() * Float.BYTES / 1_000_000);
    }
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
