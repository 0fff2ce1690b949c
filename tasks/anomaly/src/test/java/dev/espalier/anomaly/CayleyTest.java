package dev.espalier.anomaly;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Initializer;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Source;
import dev.espalier.core.Training;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CayleyTest {
  @TempDir Path folder;

  private static double[][] transposed(double[][] matrix) {
    return IntStream.range(0, matrix[0].length)
        .mapToObj(column -> Arrays.stream(matrix).mapToDouble(row -> row[column]).toArray())
        .toArray(double[][]::new);
  }

  /** Solved for nothing: (I + μA/2) W' must equal (I − μA/2) W. */
  @ParameterizedTest
  @CsvSource({"4, 4", "5, 2", "2, 5", "1, 3"})
  void theUpdateIsEquation24(int rows, int columns) {
    double rate = 0.3;
    try (Harness<Tensor> harness =
        Harness.exact(
            parameters ->
                Cayley.orthonormal(parameters)
                    .create("w", rows, columns, Initializer.constant(0)))) {
      double[][] gradient = Plain.random(rows, columns, 1);
      double[][] updated =
          harness.infer(
              (weight, scope) -> {
                Tensor g = Plain.tensor(scope, gradient);
                return Plain.rows(new Cayley().apply(weight, g, weight.minus(g.times(rate)), rate));
              });
      UnaryOperator<double[][]> tall = matrix -> rows < columns ? transposed(matrix) : matrix;
      double[][] w = tall.apply(harness.matrix("w"));
      double[][] g = tall.apply(gradient);
      double[][] next = tall.apply(updated);
      for (int i = 0; i < w.length; i++) {
        double[] a = new double[w.length];
        for (int j = 0; j < w.length; j++) {
          a[j] = rate / 2 * (Plain.dot(g[i], w[j]) - Plain.dot(w[i], g[j]));
        }
        Plain.assertClose(
            "row " + i,
            Plain.add(next[i], Plain.matmul(a, next)),
            Plain.subtract(w[i], Plain.matmul(a, w)),
            1e-12);
      }
    }
  }

  private Map<String, Safetensors.Array> encoder(Training training) {
    Path file = folder.resolve("model.safetensors");
    Source series = Samples.table("a,b", 100, t -> Samples.noise(t) + "," + Math.sin(t));
    training
        .on(series)
        .set("dev-share", 0)
        .set("batch", 1)
        .set("schedule", "constant")
        .saveTo(file)
        .run()
        .close();
    Map<String, Safetensors.Array> weights = new HashMap<>(Safetensors.read(file).arrays());
    weights.keySet().removeIf(path -> !path.startsWith("encoder."));
    return weights;
  }

  /** The largest element of WᵀW − I, or of WWᵀ − I if that is the smaller matrix. */
  private static double departure(Safetensors.Array array) {
    int columns = array.shape().get(1);
    double[] values = array.values();
    double[][] rows =
        IntStream.range(0, array.shape().get(0))
            .mapToObj(row -> Arrays.copyOfRange(values, row * columns, (row + 1) * columns))
            .toArray(double[][]::new);
    double[][] vectors = rows.length < columns ? rows : transposed(rows);
    double worst = 0;
    for (int i = 0; i < vectors.length; i++) {
      for (int j = 0; j < vectors.length; j++) {
        worst = Math.max(worst, Math.abs(Plain.dot(vectors[i], vectors[j]) - (i == j ? 1 : 0)));
      }
    }
    return worst;
  }

  @ParameterizedTest
  @CsvSource({"oc-svm, lstm, gradient, sgd, 12", "svdd, gru, smo, adam, 10"})
  void weightsAreOrthonormalAfterAThousandUpdates(
      String model, String cell, String method, String optimizer, int parameters) {
    Supplier<Training> run =
        () ->
            Samples.small(model)
                .set("cell", cell)
                .set("method", method)
                .set("optimizer", optimizer);
    Map<String, Safetensors.Array> start = encoder(run.get().set("epochs", 1).set("rate", 0));
    Map<String, Safetensors.Array> end = encoder(run.get().set("epochs", 10));
    assertThat(end)
        .hasSize(parameters)
        .allSatisfy(
            (path, weights) -> {
              assertThat(departure(weights)).as(path).isLessThan(1e-4);
              double[] moved = Plain.subtract(weights.values(), start.get(path).values());
              assertThat(Plain.dot(moved, moved)).as(path).isGreaterThan(1e-6);
            });
  }

  @Test
  void theConstraintCanBeTurnedOff() {
    assertThat(encoder(Samples.small("svdd").set("orthogonal", false).set("epochs", 1)).values())
        .allMatch(weights -> departure(weights) > 0.01);
  }
}
