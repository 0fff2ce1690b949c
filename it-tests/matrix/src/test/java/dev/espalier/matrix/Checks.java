package dev.espalier.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/** What the tests here ask of any differentiable function. */
final class Checks {
  private Checks() {}

  /** Its gradients match finite differences, and the runtimes agree on them and on its values. */
  static <M> void differentiable(
      Function<Parameters, M> factory, BiFunction<M, Scope, Tensor> function) {
    try (Harness<M> exact = Harness.exact(factory).randomise(1);
        Harness<M> fast = Harness.simd(factory).randomise(1)) {
      exact.checkGradients(function);
      BiFunction<M, Scope, double[]> values = function.andThen(Tensor::values);
      Plain.assertClose("the values on simd", fast.infer(values), exact.infer(values), 1e-4);
      sameGradients("on simd", fast.gradients(function), exact.gradients(function));
    }
  }

  static void sameGradients(
      String how, Map<String, double[]> actual, Map<String, double[]> expected) {
    assertThat(actual.keySet()).isEqualTo(expected.keySet());
    expected.forEach(
        (path, gradient) ->
            Plain.assertClose(
                "the gradient of " + path + " " + how, actual.get(path), gradient, 2e-4));
  }
}
