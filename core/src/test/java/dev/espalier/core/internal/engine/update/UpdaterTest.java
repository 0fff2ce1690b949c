package dev.espalier.core.internal.engine.update;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Constraint;
import dev.espalier.api.Initializer;
import dev.espalier.api.Optimizer;
import dev.espalier.api.Parameters;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.run.RecordingRuntime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class UpdaterTest {
  private final Engine engine = new Engine(new RecordingRuntime(), 1);
  private final Parameters parameters = engine.parameters();

  @Test
  void aConstraintSeesTheWholeUpdateAndDecidesIt() {
    List<double[]> seen = new ArrayList<>();
    Constraint watching =
        (weight, gradient, proposed, rate) -> {
          seen.addAll(
              List.of(weight.values(), gradient.values(), proposed.values(), new double[] {rate}));
          return proposed.negate();
        };
    Tensor table = ones(parameters.constrained(watching).atRate(2).child("a"), "table", 3);
    Tensor free = ones(parameters, "free", 1);
    step(false, 3, () -> table.gather(1, 1).sum().plus(free));
    assertThat(seen)
        .containsExactly(
            new double[] {1, 1, 1},
            new double[] {0, 1, 0},
            new double[] {1, -5, 1},
            new double[] {6});
    assertThat(table.values()).containsExactly(-1, 5, -1);
    assertThat(free.values()).containsExactly(-0.5);
  }

  @Test
  void anEnclosingConstraintHasTheLastWordAndProductsSeeTheNewValues() {
    Parameters nested =
        parameters
            .constrained((weight, gradient, proposed, rate) -> proposed.plus(1))
            .constrained((weight, gradient, proposed, rate) -> proposed.matmul(proposed));
    Tensor w = ones(nested, "w", 1);
    step(false, 4, () -> w.matmul(w));
    assertThat(w.values()).containsExactly(10);
  }

  @Test
  void aParameterMayHaveAnOptimizerOfItsOwn() {
    Stateless ascent = (weight, gradient, rate) -> weight.plus(gradient.times(rate));
    Tensor own = ones(parameters.optimizedBy(ascent).atRate(2).child("a"), "own", 1);
    Tensor usual = ones(parameters, "usual", 1);
    step(false, 4, () -> own.plus(usual));
    assertThat(own.values()).containsExactly(5);
    assertThat(usual.values()).containsExactly(-1);
  }

  @Test
  void joiningShortRowsLeavesNoneOut() {
    int rows = 75;
    double[] slopes = IntStream.range(0, 3 * rows).asDoubleStream().toArray();
    Tensor w = parameters.create("w", rows, 3, Initializer.constant(0));
    Stateless joining =
        new Stateless() {
          @Override
          public Tensor moved(Tensor weight, Tensor gradient, double rate) {
            return weight.plus(gradient);
          }

          @Override
          public boolean elementwise() {
            return true;
          }
        };
    step(joining, () -> w.times(w.scope().constant(rows, 3, slopes)).sum());
    assertThat(w.values()).containsExactly(slopes);
  }

  @Test
  void aConstraintMustKeepTheShape() {
    Tensor w =
        ones(parameters.constrained((weight, gradient, proposed, rate) -> proposed.sum()), "w", 2);
    assertThatThrownBy(() -> step(false, 1, w::sum))
        .hasMessage("the constraint on w returns a Tensor[1, 1]");
  }

  @Test
  void aNormalisedUpdateHasTheRateForItsLength() {
    Tensor dense = ones(parameters, "dense", 1);
    Tensor table = ones(parameters, "table", 2);
    step(true, 10, () -> dense.times(3).plus(table.gather(1).times(4)));
    assertThat(dense.values()).containsExactly(new double[] {-5}, within(1e-5));
    assertThat(table.values()).containsExactly(new double[] {1, -7}, within(1e-5));
  }

  @Test
  void aNormalisedUpdateWithNoDirectionMovesNothing() {
    Tensor w = ones(parameters, "w", 1);
    step(true, 10, () -> w.times(0));
    assertThat(w.values()).containsExactly(1);
  }

  @Test
  void parametersOfOneWidthAndRateShareATrace() {
    Tensor a = ones(parameters, "a", 1);
    Tensor b = ones(parameters, "b", 2);
    Tensor fast = ones(parameters.atRate(3), "fast", 1);
    List<Double> traced = new ArrayList<>();
    step(
        (weight, gradient, rate) -> {
          traced.add(rate);
          return weight.minus(gradient.times(rate));
        },
        () -> a.plus(b.sum().times(2)).plus(fast));
    assertThat(traced).containsExactly(1.0, 3.0);
    assertThat(List.of(a.values(), b.values(), fast.values()))
        .containsExactly(new double[] {0}, new double[] {-1, -1}, new double[] {-2});
  }

  @Test
  void anUpdateThatBringsItsOwnTensorIsTracedForEachParameter() {
    Tensor a = ones(parameters, "a", 1);
    Tensor b = ones(parameters, "b", 1);
    int[] draws = {0};
    step(
        (weight, gradient, rate) -> weight.plus(weight.scope().filled(1, 1, ++draws[0])),
        () -> a.plus(b));
    assertThat(List.of(a.values(), b.values())).containsExactly(new double[] {2}, new double[] {3});
  }

  private void step(Stateless optimizer, Supplier<Tensor> loss) {
    try (Updater updater = new Updater(engine, optimizer);
        Pass pass = engine.training(1)) {
      updater.apply(pass.backward(loss.get()), 1, 1);
    }
  }

  private interface Stateless extends Optimizer {
    Tensor moved(Tensor weight, Tensor gradient, double rate);

    @Override
    default int memorySize() {
      return 0;
    }

    @Override
    default Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
      return new Step(moved(weight, gradient, rate), memory);
    }
  }

  private static Tensor ones(Parameters owner, String name, int rows) {
    return owner.create(name, rows, 1, Initializer.constant(1));
  }

  /** One step of gradient descent, with the gradient clipped to half. */
  private void step(boolean normalised, double rate, Supplier<Tensor> loss) {
    try (Updater updater = new Updater(engine, new Descent(normalised));
        Pass pass = engine.training(1)) {
      updater.apply(pass.backward(loss.get()), rate, 0.5);
    }
  }

  private record Descent(boolean normalised) implements Optimizer {
    @Override
    public int memorySize() {
      return 0;
    }

    @Override
    public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
      return new Step(weight.minus(gradient.times(rate)), memory);
    }
  }
}
