package dev.espalier.benchmarks;

import java.util.Locale;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the cases whose names match a pattern, and prints a row for each. */
public final class Report {
  private static final double TOLERANCE = 1e-3;

  private Report() {}

  public static void main(String[] arguments) throws RunnerException {
    Pattern wanted = Pattern.compile(arguments[0], Pattern.CASE_INSENSITIVE);
    System.out.println("| Case | Espalier, ms | PyTorch, ms | Ratio |\n|---|---|---|---|");
    for (Case comparison : Case.values()) {
      if (wanted.matcher(comparison.name()).matches()) {
        System.out.println("| " + comparison + " | " + figures(comparison) + " |");
      }
    }
  }

  private static String figures(Case comparison) throws RunnerException {
    if (!comparison.available()) {
      return "skipped: ESPALIER_SHARED does not name the public data | |";
    }
    requireSameLoss(comparison);
    double ours = milliseconds(comparison, false);
    double peer = milliseconds(comparison, true);
    return String.format(Locale.ROOT, "%.2f | %.2f | %.2f", ours, peer, peer / ours);
  }

  /** A ratio means nothing unless both sides compute the same. */
  private static void requireSameLoss(Case comparison) {
    try (Workload espalier = comparison.espalier();
        Workload pyTorch = comparison.pyTorch()) {
      double ours = espalier.run();
      double peer = pyTorch.run();
      if (!(Math.abs(ours - peer) <= TOLERANCE * Math.abs(peer))) {
        throw new IllegalStateException(
            comparison + ": the loss is " + ours + ", but PyTorch's is " + peer);
      }
    }
  }

  /** The mean time of a pass in the best window. */
  private static double milliseconds(Case comparison, boolean peer) throws RunnerException {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(PassBenchmark.class.getName())
                    .param("comparison", comparison.name())
                    .param("peer", String.valueOf(peer))
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .runSingle();
    return result.getPrimaryResult().getStatistics().getMin();
  }
}
