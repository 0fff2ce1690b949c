package dev.espalier.testkit;

import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.run.Pass;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;

/** Compares two ways of computing one thing in 32 bits. */
final class Equivalence {
  static final double ROUNDING = 1e-4;

  private Equivalence() {}

  /** Asserts that the results agree, and so do their gradients unless training adds noise. */
  static <M> void check(
      String how,
      Harness<M> harness,
      BiFunction<M, Scope, Tensor> actual,
      BiFunction<M, Scope, Tensor> expected) {
    Plain.assertClose(
        "the results " + how,
        harness.infer(actual.andThen(Tensor::values)),
        harness.infer(expected.andThen(Tensor::values)),
        ROUNDING);
    if (isNoiseless(harness, actual)) {
      assertGradients(
          how,
          withoutAddedLosses(harness, actual),
          withoutAddedLosses(harness, expected),
          ROUNDING);
    }
  }

  static void assertGradients(
      String how, Map<String, double[]> actual, Map<String, double[]> expected, double tolerance) {
    expected.forEach(
        (path, gradient) ->
            Plain.assertClose(
                "the gradient of " + path + " " + how,
                Objects.requireNonNull(actual.get(path)),
                gradient,
                tolerance));
  }

  /** Noise is drawn for a whole batch, so it differs between ways of computing. */
  private static <M> boolean isNoiseless(
      Harness<M> harness, BiFunction<M, Scope, Tensor> function) {
    BiFunction<M, Pass, double[]> values = (model, pass) -> function.apply(model, pass).values();
    return Arrays.equals(harness.inTraining(1, values), harness.inTraining(2, values));
  }

  /** The losses that a model adds cover its whole batch, so their share is taken out. */
  private static <M> Map<String, double[]> withoutAddedLosses(
      Harness<M> harness, BiFunction<M, Scope, Tensor> function) {
    Map<String, double[]> gradients = harness.gradients(function);
    harness
        .gradients(function.andThen(result -> result.times(0)))
        .forEach((path, added) -> gradients.merge(path, added, Plain::subtract));
    return gradients;
  }
}
