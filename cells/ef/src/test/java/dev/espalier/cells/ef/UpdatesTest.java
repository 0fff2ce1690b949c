package dev.espalier.cells.ef;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Optimizer;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.update.Updater;
import dev.espalier.simd.SimdRuntime;
import dev.espalier.testkit.Plain;
import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;

class UpdatesTest {
  private static final double RATE = 0.3;
  private static final double[] START = {0.2, -0.1, 0.4};
  private static final double[][] GRADIENTS = Plain.random(5, START.length, 1);

  @Test
  void egIsEquation28OnTwoSides() {
    double[] expected = twoSided(2, (w, pull) -> w * Math.exp(-pull));
    assertThat(run(new Eg(new Eg.Options(2)), RATE)).containsExactly(expected, within(1e-6));
  }

  @Test
  void egSurvivesAnyRate() {
    assertThat(Arrays.stream(run(new Eg(new Eg.Options(2)), 1e4)).map(Math::abs).sum())
        .isLessThanOrEqualTo(2.0001);
  }

  @Test
  void efEgIsRemark4() {
    double[] expected = twoSided(1, (w, pull) -> PlainEf.ef(w, 1 - pull));
    assertThat(run(new EfEg(new EfEg.Options(true)), RATE)).containsExactly(expected, within(1e-6));
  }

  @Test
  void oneSidedEfEgIsEquation29() {
    double[] w = Plain.map(START, Math::abs);
    for (double[] gradient : GRADIENTS) {
      w = Plain.zip(w, gradient, (weight, g) -> PlainEf.ef(weight, 1 - RATE * g));
      w = Plain.scale(1 / Arrays.stream(w).sum(), w);
    }
    assertThat(run(new EfEg(new EfEg.Options(false)), RATE)).containsExactly(w, within(1e-5));
  }

  private static double[] twoSided(double total, DoubleBinaryOperator move) {
    double slack = (total - Arrays.stream(START).map(Math::abs).sum()) / (2 * START.length);
    double[] plus = Plain.map(START, w -> Math.max(w, 0) + slack);
    double[] minus = Plain.map(START, w -> Math.max(-w, 0) + slack);
    for (double[] gradient : GRADIENTS) {
      plus = Plain.zip(plus, Plain.scale(RATE, gradient), move);
      minus = Plain.zip(minus, Plain.scale(-RATE, gradient), move);
      double factor = total / Arrays.stream(Plain.add(plus, minus)).sum();
      plus = Plain.scale(factor, plus);
      minus = Plain.scale(factor, minus);
    }
    return Plain.subtract(plus, minus);
  }

  /** Returns the first row of a matrix whose second must not disturb it. */
  private static double[] run(Optimizer optimizer, double rate) {
    try (SimdRuntime runtime = new SimdRuntime(new Threads(1));
        Engine engine = new Engine(runtime, 1)) {
      double[] both = Plain.concat(START, new double[] {3, 2, 1});
      Tensor weight = engine.parameters().create("w", 2, START.length, (r, c, random) -> both);
      try (Updater updater = new Updater(engine, optimizer)) {
        for (double[] gradient : GRADIENTS) {
          try (Pass pass = engine.training(0)) {
            Tensor loss = weight.times(Plain.tensor(pass, gradient)).sum();
            updater.apply(pass.backward(loss), rate, 1);
          }
        }
      }
      return Arrays.copyOf(weight.values(), START.length);
    }
  }
}
