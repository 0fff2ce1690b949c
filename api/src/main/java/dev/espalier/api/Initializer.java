package dev.espalier.api;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/** The starting values of a parameter. Not called when a stored model is loaded. */
@FunctionalInterface
public interface Initializer {
  /** Returns rows × columns values, row by row. A weight matrix has a row for each input. */
  double[] values(int rows, int columns, RandomGenerator random);

  default Initializer times(double factor) {
    return (rows, columns, random) ->
        Arrays.stream(values(rows, columns, random)).map(value -> value * factor).toArray();
  }

  static Initializer constant(double value) {
    return (rows, columns, random) -> draw(rows * columns, () -> value);
  }

  /** Uniform between -bound and bound. */
  static Initializer uniform(double bound) {
    return (rows, columns, random) ->
        draw(rows * columns, () -> bound * (2 * random.nextDouble() - 1));
  }

  static Initializer normal(double deviation) {
    return (rows, columns, random) -> draw(rows * columns, () -> deviation * random.nextGaussian());
  }

  /** Uniform with variance 2 / (rows + columns), after Glorot and Bengio. */
  static Initializer glorot() {
    return (rows, columns, random) ->
        uniform(Math.sqrt(6.0 / (rows + columns))).values(rows, columns, random);
  }

  /** Orthonormal columns, or rows if there are fewer of them (Saxe et al. 2013). */
  static Initializer orthogonal() {
    return new Orthogonal();
  }

  private static double[] draw(int count, DoubleSupplier source) {
    double[] values = new double[count];
    for (int i = 0; i < count; i++) {
      values[i] = source.getAsDouble();
    }
    return values;
  }
}
