package dev.espalier.benchmarks;

/** One model on one batch, ready to be timed. */
interface Workload extends AutoCloseable {
  int WIDTH = 256;

  /**
   * Runs forwards and, in training, back to every weight and to the input.
   *
   * @return the loss, which is the sum of the outputs
   */
  double run();

  @Override
  void close();
}
