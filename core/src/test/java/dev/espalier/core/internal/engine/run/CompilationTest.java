package dev.espalier.core.internal.engine.run;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.mix;
import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Cell;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Optimizer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Schedule;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.update.Updater;
import dev.espalier.layers.Gate;
import dev.espalier.layers.GruEquations;
import dev.espalier.layers.Linear;
import dev.espalier.layers.LstmEquations;
import dev.espalier.layers.RecurrentLayer;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Counts the runtime's calls, so that lost hoisting, merging or fusion fails without timing. */
class CompilationTest {
  private static final Shape SHAPE = new Shape(3, 5);
  private static final Packing PACKING = Packing.of(2, 4, 1);

  private final RecordingRuntime runtime = new RecordingRuntime();
  private final Engine engine = new Engine(runtime, 1);
  private final Parameters parameters = engine.parameters();
  private final Tensor x = parameters.create("x", PACKING.rows(), 3, Initializer.normal(1));

  @Test
  void anLstmHasOneProductAndOneKernelInEachLoop() {
    train(new LstmEquations(parameters, SHAPE, Gate::additive, 1, UnaryOperator.identity()));

    assertThat(runtime.calls("product", "sweep", "outer"))
        .containsExactly(
            "product 3x20 on 7",
            "sweep [gather, gather, product 5x20, kernel] on [3, 2, 1, 1]",
            "sweep [gather, gather, kernel, product 20x5] on [1, 1, 2, 3]",
            "product 20x3 on 7",
            "outer 3x20 on 7",
            "outer 5x20 on 7");
  }

  @Test
  void aResetBeforeTheProductNeedsASecondRound() {
    train(new GruEquations(parameters, SHAPE, Gate::additive, GruEquations.Reset.BEFORE));

    assertThat(runtime.calls("sweep").get(0))
        .startsWith("sweep [gather, product 5x10, kernel, product 5x5, kernel]");
  }

  @Test
  void aCellWithNoRecurrentMatrixHasNoProductInItsLoops() {
    Linear gate = Linear.of(parameters.child("gate"), 3, 5);
    Linear value = Linear.of(parameters.child("value"), 3, 5);
    train(cell((x, h) -> Step.of(mix(sigmoid(gate.apply(x).plus(h)), h, value.apply(x)))));

    assertThat(runtime.calls("product", "sweep", "outer"))
        .containsExactly(
            "product 3x10 on 7",
            "sweep [gather, kernel] on [3, 2, 1, 1]",
            "sweep [gather, kernel] on [1, 1, 2, 3]",
            "product 10x3 on 7",
            "outer 3x10 on 7");
  }

  @Test
  void theInputsShareOfAJointProductIsHoistedAndAReadOutIsSunk() {
    Linear joint = Linear.of(parameters.child("joint"), 8, 5);
    Linear readOut = Linear.of(parameters.child("out"), 5, 2);
    train(
        cell(
            (x, h) -> {
              Tensor next = tanh(joint.apply(concat(x, h)));
              return new Step(readOut.apply(next), State.of(next));
            }));

    assertThat(runtime.calls("product", "sweep"))
        .startsWith(
            "product 3x5 on 7",
            "sweep [gather, product 5x5, kernel] on [3, 2, 1, 1]",
            "product 5x2 on 7");
  }

  @Test
  void dropoutOnWeightsAndStateKeepsTheProductsMerged() {
    Cell lstm = new LstmEquations(parameters, SHAPE, Gate::additive, 1, UnaryOperator.identity());
    try (Pass pass = engine.training(1)) {
      new RecurrentLayer(lstm, false, 0.5, 0.5).run(new Sequences(x, PACKING));
    }

    assertThat(runtime.calls("product", "sweep"))
        .containsExactly(
            "product 3x20 on 7",
            "sweep [gather, gather, kernel, product 5x20, kernel] on [3, 2, 1, 1]");
  }

  @Test
  void stateDropoutMasksTheStateOnceThoughItPassesTwoProducts() {
    Tensor first = parameters.create("first", 5, 2, Initializer.glorot());
    Tensor second = parameters.create("second", 2, 5, Initializer.glorot());
    Cell factored = cell((x, h) -> Step.of(tanh(h.matmul(first).matmul(second))));
    try (Pass pass = engine.training(1)) {
      new RecurrentLayer(factored, false, 0, 0.5).run(new Sequences(x, PACKING));
    }
    assertThat(runtime.calls("sweep").get(0))
        .startsWith("sweep [gather, kernel, product 5x2, product 2x5, kernel]");
  }

  @Test
  void aForestRunsLevelByLevel() {
    // The inner nodes of ((a b) c) and ((d e) (f g)); rows from 5 on are the given leaves.
    Schedule forest = Schedule.of(Links.single(5, 0, 8, 10, 2), Links.single(6, 7, 9, 11, 3));
    try (Pass pass = engine.inference()) {
      Tensor leaves = pass.constant(7, 1, 1, 2, 4, 8, 16, 32, 64);
      Step sums =
          pass.unroll(
              forest,
              List.of(),
              State.of(leaves),
              (in, children) -> Step.of(children.get(0).get(0).plus(children.get(1).get(0))));

      assertThat(sums.output().values()).containsExactly(3, 7, 24, 96, 120);
    }
    assertThat(runtime.calls("sweep")).containsExactly("sweep [gather, gather, kernel] on [3, 2]");
  }

  @Test
  void weightsUsedStepByStepArePreparedOnceAndGetOneGradientProduct() {
    Tensor w = parameters.create("w", 3, 3, Initializer.glorot());
    try (Pass pass = engine.training(1)) {
      Tensor h = x;
      for (int step = 0; step < 10; step++) {
        h = tanh(h.matmul(w));
      }
      pass.backward(h.sum());
    }

    assertThat(runtime.calls("prepare", "outer"))
        .containsExactly("prepare", "prepare", "outer 3x3 on 70");
  }

  @Test
  void laterPassesReuseMemoryAndPreparedWeightsUntilTheWeightsChange() {
    Parameter w = (Parameter) parameters.create("w", 3, 1, Initializer.constant(0));
    Supplier<Double> product =
        () -> {
          try (Pass pass = engine.inference()) {
            return pass.filled(1, 3, 1).matmul(w).value();
          }
        };
    assertThat(product.get()).isZero();
    runtime.calls.clear();

    assertThat(product.get()).isZero();
    assertThat(runtime.calls("prepare", "allocate")).isEmpty();
    w.assign(new double[] {1, 2, 3});
    assertThat(product.get()).isEqualTo(6);
  }

  @Test
  void onlyTheEmbeddingRowsInUseAreUpdated() {
    Parameter table = (Parameter) parameters.create("table", 5, 1, Initializer.constant(1));
    Optimizer decaying =
        new Optimizer() {
          @Override
          public int memorySize() {
            return 0;
          }

          @Override
          public Step update(Tensor weight, Tensor gradient, State memory, double rate, long step) {
            return new Step(weight.times(0.5).minus(gradient.times(rate)), memory);
          }
        };
    try (Updater updater = new Updater(engine, decaying);
        Pass pass = engine.training(1)) {
      updater.apply(
          pass.backward(table.gather(3, 1, 3).sum().plus(table.gather(1, 1).sum())), 1, 1);
    }

    assertThat(table.values()).containsExactly(1, -2.5, 1, -1.5, 1);
    assertThat(runtime.calls("scatter")).containsExactly("scatter on 2");
  }

  private void train(Cell cell) {
    try (Pass pass = engine.training(1)) {
      pass.backward(new RecurrentLayer(cell, false).run(new Sequences(x, PACKING)).tokens().sum());
    }
  }

  static Cell cell(BiFunction<Tensor, Tensor, Step> equations) {
    return new Cell() {
      @Override
      public List<Integer> stateWidths() {
        return List.of(5);
      }

      @Override
      public Step step(Tensor x, State previous) {
        return equations.apply(x, previous.get(0));
      }
    };
  }
}
