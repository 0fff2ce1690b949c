package dev.espalier.api;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Draws orthonormal rows or columns uniformly, by Gram-Schmidt on Gaussian vectors. */
final class Orthogonal implements Initializer {
  @Override
  public double[] values(int rows, int columns, RandomGenerator random) {
    double[][] basis = new double[Math.min(rows, columns)][];
    for (int i = 0; i < basis.length; i++) {
      double[] vector = Initializer.normal(1).values(1, Math.max(rows, columns), random);
      for (int earlier = 0; earlier < i; earlier++) {
        removeShare(vector, basis[earlier]);
      }
      double length = Math.sqrt(dot(vector, vector));
      basis[i] = Arrays.stream(vector).map(value -> value / length).toArray();
    }
    double[] values = new double[rows * columns];
    Arrays.setAll(
        values,
        i -> rows <= columns ? basis[i / columns][i % columns] : basis[i % columns][i / columns]);
    return values;
  }

  private static void removeShare(double[] vector, double[] unit) {
    double share = dot(vector, unit);
    for (int i = 0; i < vector.length; i++) {
      vector[i] -= share * unit[i];
    }
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
