package dev.espalier.benchmarks;

import java.util.List;

/** One side's way to compute a {@link Case}, ready to be timed. */
interface Workload extends AutoCloseable {
  /** Runs forwards and, in training, back from the sum of the outputs to every weight and input. */
  void run();

  /** Runs once, and returns the outputs and then, in training, the gradient of the input. */
  List<double[]> values();

  @Override
  void close();

  /** Runs for at least so long, and returns the mean milliseconds of a pass. */
  default double time(long millis) {
    long start = System.nanoTime();
    int passes = 0;
    do {
      run();
      passes++;
    } while (System.nanoTime() - start < millis * 1_000_000);
    return (System.nanoTime() - start) / 1e6 / passes;
  }
}
