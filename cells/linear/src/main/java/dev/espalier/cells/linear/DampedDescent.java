package dev.espalier.cells.linear;

import static dev.espalier.api.Tensors.sqrt;
import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Optimizer;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;

/**
 * Plain gradient descent for rare features, and Adagrad for common ones:
 *
 * <pre>
 * s = s + (g / knee)²
 * w = w − rate · g / √(1 + s)
 * </pre>
 *
 * <p>Adam moves a feature that was seen once as far as any other, and so learns noise. Without the
 * damping, the features that all long texts share would swing to and fro.
 *
 * @param limit on the rate, since a user may raise the run's for the sake of another model
 */
record DampedDescent(double limit) implements Optimizer {
  private static final double KNEE = 0.05;

  @Override
  public int memorySize() {
    return 1;
  }

  @Override
  public boolean elementwise() {
    return true;
  }

  @Override
  public Step update(Tensor w, Tensor g, State memory, double rate, long step) {
    Tensor s = memory.get(0).plus(square(g.times(1 / KNEE)));
    return new Step(
        w.minus(g.times(Math.min(rate, limit)).dividedBy(sqrt(s.plus(1)))), State.of(s));
  }
}
