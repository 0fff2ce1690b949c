package dev.espalier.cells.lowrank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Cell;
import dev.espalier.api.Optimizer;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.update.Updater;
import dev.espalier.simd.SimdRuntime;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import org.junit.jupiter.api.Test;

class MaxNormTest {
  @Test
  void onlyTheUnitsOverTheLimitAreShortened() {
    try (Harness<MaxNorm> harness = Harness.simd(parameters -> new MaxNorm(5))) {
      double[] limited =
          harness.infer(
              (limit, scope) -> {
                Tensor zeros = scope.filled(2, 3, 0);
                return limit
                    .apply(zeros, zeros, scope.constant(2, 3, 6, 1, 0, -8, 2, 0), 1)
                    .values();
              });
      Plain.assertClose("the weights", limited, new double[] {3, 1, 0, -4, 2, 0}, 1e-6);
    }
  }

  @Test
  void anUpdateLimitsEveryMatrixAndNoVector() {
    try (SimdRuntime runtime = new SimdRuntime(new Threads(1));
        Engine engine = new Engine(runtime, 1)) {
      var options = new LowRankLstm.Options(new Factoring(2, true, true, 3), 1);
      Cell cell = new LowRankLstm(engine.parameters(), new Shape(4, 4), options);
      try (Updater updater = new Updater(engine, new AllToTen());
          Pass pass = engine.training(1)) {
        Step step = cell.step(pass.filled(1, 4, 1), State.zeros(pass, 1, cell.stateWidths()));
        updater.apply(pass.backward(step.output().sum()), 1, 1);
      }
      assertThat(engine.declared())
          .allSatisfy(
              parameter -> {
                double expected = parameter.rows() == 1 ? 10 : 3 / Math.sqrt(parameter.rows());
                assertThat(parameter.values()).containsOnly(new double[] {expected}, within(1e-5));
              });
    }
  }

  private static final class AllToTen implements Optimizer {
    @Override
    public int memorySize() {
      return 0;
    }

    @Override
    public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
      return new Step(weight.times(0).plus(10), memory);
    }
  }
}
