package dev.espalier.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Initializer;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Arithmetic on plain arrays, for writing a paper's equations a second time without the engine. */
public final class Plain {
  private Plain() {}

  /** vector × matrix, where the matrix has a row for each input. */
  public static double[] matmul(double[] vector, double[][] matrix) {
    requireLength(vector, matrix.length);
    double[] result = new double[matrix[0].length];
    for (int i = 0; i < vector.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[j] += vector[i] * matrix[i][j];
      }
    }
    return result;
  }

  public static double[] add(double[] first, double[]... others) {
    return Arrays.stream(others).reduce(first, (a, b) -> zip(a, b, Double::sum));
  }

  public static double[] subtract(double[] a, double[] b) {
    return zip(a, b, (x, y) -> x - y);
  }

  /** The element-wise product. */
  public static double[] multiply(double[] first, double[]... others) {
    return Arrays.stream(others).reduce(first, (a, b) -> zip(a, b, (x, y) -> x * y));
  }

  public static double[] scale(double factor, double[] a) {
    return map(a, x -> factor * x);
  }

  public static double[] oneMinus(double[] a) {
    return map(a, x -> 1 - x);
  }

  public static double[] sigmoid(double[] a) {
    return map(a, x -> 1 / (1 + Math.exp(-x)));
  }

  public static double[] tanh(double[] a) {
    return map(a, Math::tanh);
  }

  public static double[] softmax(double[] a) {
    double[] weights = map(a, Math::exp);
    return scale(1 / Arrays.stream(weights).sum(), weights);
  }

  public static double dot(double[] a, double[] b) {
    return Arrays.stream(multiply(a, b)).sum();
  }

  public static double[] map(double[] a, DoubleUnaryOperator function) {
    return Arrays.stream(a).map(function).toArray();
  }

  public static double[] zip(double[] a, double[] b, DoubleBinaryOperator function) {
    requireLength(b, a.length);
    return IntStream.range(0, a.length)
        .mapToDouble(i -> function.applyAsDouble(a[i], b[i]))
        .toArray();
  }

  /** Joins vectors end to end, or flattens a matrix row by row. */
  public static double[] concat(double[]... parts) {
    return Arrays.stream(parts).flatMapToDouble(Arrays::stream).toArray();
  }

  /** Uniform between -1 and 1. */
  public static double[][] random(int rows, int columns, long seed) {
    return rows(Initializer.uniform(1).values(rows, columns, new SplittableRandom(seed)), columns);
  }

  public static Tensor tensor(Scope scope, double[]... rows) {
    return scope.constant(rows.length, rows[0].length, concat(rows));
  }

  public static double[][] rows(Tensor tensor) {
    return rows(tensor.values(), tensor.columns());
  }

  /** Asserts that each element is finite and within {@code tolerance}·(1 + |expected|). */
  public static void assertClose(
      String what, double[] actual, double[] expected, double tolerance) {
    assertThat(actual).as(what).hasSameSizeAs(expected);
    for (int i = 0; i < actual.length; i++) {
      double error = Math.abs(actual[i] - expected[i]) / (1 + Math.abs(expected[i]));
      if (Double.isNaN(error) || error > tolerance) {
        throw new AssertionError(
            what + ": element " + i + " is " + actual[i] + ", not " + expected[i]);
      }
    }
  }

  private static double[][] rows(double[] values, int columns) {
    return IntStream.range(0, values.length / columns)
        .mapToObj(row -> Arrays.copyOfRange(values, row * columns, (row + 1) * columns))
        .toArray(double[][]::new);
  }

  private static void requireLength(double[] vector, int length) {
    if (vector.length != length) {
      throw new IllegalArgumentException(
          "a vector of " + vector.length + " where " + length + " fit");
    }
  }
}
