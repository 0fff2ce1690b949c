package dev.espalier.cells.mlstm;

import static dev.espalier.api.Tensors.concat;

import dev.espalier.api.Initializer;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.update.Updater;
import dev.espalier.simd.SimdRuntime;
import dev.espalier.testkit.Plain;
import org.junit.jupiter.api.Test;

class NormalisedRmsPropTest {
  @Test
  void followsEquation22AcrossParameters() {
    try (SimdRuntime runtime = new SimdRuntime(new Threads(1));
        Engine engine = new Engine(runtime, 1)) {
      Tensor a = engine.parameters().create("a", 1, 2, Initializer.uniform(1));
      Tensor b = engine.parameters().create("b", 1, 3, Initializer.uniform(1));
      double[] expected = Plain.concat(a.values(), b.values());
      double[] meanSquare = new double[5];
      double length = 0.5;
      try (Updater updater =
          new Updater(engine, new NormalisedRmsProp(new NormalisedRmsProp.Options(0.9, 1e-8)))) {
        for (double[] gradient : Plain.random(4, 5, 1)) {
          try (Pass pass = engine.training(1)) {
            updater.apply(
                pass.backward(concat(a, b).times(Plain.tensor(pass, gradient)).sum()), length, 1);
          }
          meanSquare = Plain.zip(meanSquare, gradient, (mean, g) -> 0.9 * mean + 0.1 * g * g);
          double[] v = Plain.zip(gradient, meanSquare, (g, mean) -> g / (Math.sqrt(mean) + 1e-8));
          expected = Plain.subtract(expected, Plain.scale(length / Math.sqrt(Plain.dot(v, v)), v));
          Plain.assertClose("the weights", Plain.concat(a.values(), b.values()), expected, 1e-6);
          length *= 0.8;
        }
      }
    }
  }
}
