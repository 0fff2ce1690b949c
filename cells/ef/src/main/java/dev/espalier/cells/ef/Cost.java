package dev.espalier.cells.ef;

import dev.espalier.api.Shape;
import java.util.Locale;
import java.util.Map;

/** The arithmetic of one step, counted as for the paper's Table II. */
record Cost(long multiplications, long additions) {
  /** For 32-bit floats in a 45 nm process. */
  private static final double MULTIPLICATION_PICOJOULES = 3.7;

  private static final double ADDITION_PICOJOULES = 0.9;

  static Cost rnn(Shape shape) {
    long m = shape.hidden();
    return new Cost(weights(shape) + m * m, weights(shape) + m * m - 2 * m);
  }

  static Cost efRnn(Shape shape) {
    long m = shape.hidden();
    return new Cost(3 * m, 2 * (weights(shape) + m * m) - 2 * m);
  }

  static Cost gru(Shape shape) {
    long m = shape.hidden();
    return new Cost(3 * weights(shape) + 3 * m, 3 * weights(shape) - m);
  }

  static Cost efGru(Shape shape) {
    long m = shape.hidden();
    return new Cost(6 * m, 6 * weights(shape) + 2 * m);
  }

  static Cost lstm(Shape shape) {
    long m = shape.hidden();
    return new Cost(4 * weights(shape) + 3 * m, 4 * weights(shape) + m);
  }

  static Cost efLstm(Shape shape) {
    long m = shape.hidden();
    return new Cost(8 * m, 8 * weights(shape) + 4 * m);
  }

  /** Of one gate: m(m + p). */
  private static long weights(Shape shape) {
    return shape.hidden() * ((long) shape.hidden() + shape.input());
  }

  double picojoules() {
    return multiplications * MULTIPLICATION_PICOJOULES + additions * ADDITION_PICOJOULES;
  }

  Map<String, String> beside(Cost ordinary) {
    String against = ", against %d for the ordinary cell";
    return Map.of(
        "multiplications a step",
        multiplications + String.format(Locale.ROOT, against, ordinary.multiplications),
        "additions a step",
        additions + String.format(Locale.ROOT, against, ordinary.additions),
        "estimated energy a step",
        String.format(
            Locale.ROOT,
            "%.1f pJ, against %.1f pJ: an estimate for 45 nm hardware, not a measurement",
            picojoules(),
            ordinary.picojoules()));
  }
}
