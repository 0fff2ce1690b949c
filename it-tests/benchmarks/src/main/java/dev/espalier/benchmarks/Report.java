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

  private final Side subject;
  private final Side baseline;

  private Report(Side subject, Side baseline) {
    this.subject = subject;
    this.baseline = baseline;
  }

  /** Takes the pattern, and whether to time the GPU beside the CPU. */
  public static void main(String[] arguments) throws RunnerException {
    Pattern wanted = Pattern.compile(arguments[0], Pattern.CASE_INSENSITIVE);
    Report report =
        Boolean.parseBoolean(arguments[1])
            ? new Report(Side.CUDA, Side.SIMD)
            : new Report(Side.SIMD, Side.PYTORCH);
    System.out.printf(
        "| Case | %s, ms | %s, ms | Ratio |%n|---|---|---|---|%n",
        report.subject.title, report.baseline.title);
    for (Case comparison : Case.values()) {
      if (wanted.matcher(comparison.name()).matches()) {
        System.out.println("| " + comparison + " | " + report.figures(comparison) + " |");
      }
    }
  }

  private String figures(Case comparison) throws RunnerException {
    if (!comparison.available()) {
      return "skipped: ESPALIER_SHARED does not name the public data | |";
    }
    requireSameLoss(comparison);
    double ours = milliseconds(comparison, subject);
    double peer = milliseconds(comparison, baseline);
    return String.format(Locale.ROOT, "%.2f | %.2f | %.2f", ours, peer, peer / ours);
  }

  /** A ratio means nothing unless both sides compute the same. */
  private void requireSameLoss(Case comparison) {
    try (Workload first = comparison.on(subject);
        Workload second = comparison.on(baseline)) {
      double ours = first.run();
      double peer = second.run();
      if (!(Math.abs(ours - peer) <= TOLERANCE * Math.abs(peer))) {
        throw new IllegalStateException(
            comparison + ": the loss is " + ours + ", but " + baseline.title + "'s is " + peer);
      }
    }
  }

  /** The mean time of a pass in the best window. */
  private static double milliseconds(Case comparison, Side side) throws RunnerException {
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(PassBenchmark.class.getName())
                    .param("comparison", comparison.name())
                    .param("side", side.name())
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .runSingle();
    return result.getPrimaryResult().getStatistics().getMin();
  }
}
