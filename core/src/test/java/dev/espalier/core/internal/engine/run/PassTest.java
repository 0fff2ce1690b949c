package dev.espalier.core.internal.engine.run;

import static dev.espalier.api.Tensors.crossEntropy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Cell;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import dev.espalier.api.runtime.Threads;
import dev.espalier.layers.RecurrentLayer;
import dev.espalier.simd.SimdRuntime;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PassTest {
  private final Engine engine = new Engine(new SimdRuntime(new Threads(2)), 1);

  @Test
  void extremeScoresGiveAFiniteLossAndGradient() {
    Tensor scores =
        engine.parameters().create("scores", 1, 2, (r, c, random) -> new double[] {1000, -1000});
    try (Pass pass = engine.training(1)) {
      Tensor loss = crossEntropy(scores, 1);

      assertThat(loss.value()).isEqualTo(2000);
      assertThat(pass.backward(loss).of(scores)).containsExactly(1, -1);
    }
  }

  @Test
  void theFirstNonFiniteGradientIsNamed() {
    Tensor fine = engine.parameters().create("fine", 1, 2, Initializer.constant(1));
    Tensor zero = engine.parameters().create("zero", 1, 2, Initializer.constant(0));
    try (Pass pass = engine.training(1)) {
      Gradients gradients = pass.backward(fine.plus(Tensors.sqrt(zero)).sum());

      assertThat(gradients.norm()).isInfinite();
      assertThat(gradients.firstNonFinite().map(Parameter::path)).contains("zero");
    }
  }

  @Test
  void frozenParametersGetNoGradientAndAddedLossesCount() {
    Tensor frozen = engine.parameters().frozen().create("frozen", 1, 1, Initializer.constant(3));
    Tensor free = engine.parameters().create("free", 1, 1, Initializer.constant(2));
    try (Pass pass = engine.training(1)) {
      pass.addLoss(free.times(2));

      assertThat(pass.backward(free.times(frozen)).norm()).isEqualTo(5);
    }
  }

  @Test
  void stepsApartReuseTheirMemoryAndLeaveTheOuterPassWhole() {
    Tensor weight = engine.parameters().create("weight", 1, 1000, Initializer.constant(2));
    try (Pass pass = engine.training(1)) {
      Function<Scope, Double> step =
          inner -> inner.filled(1000, 1000, 1).times(weight.dropout(0.5)).sum().value();
      assertThat(pass.apart(step)).isEqualTo(2e6);
      long reserved = engine.reservedElements();
      for (int i = 0; i < 5; i++) {
        assertThat(pass.apart(step)).isEqualTo(2e6);
      }

      assertThat(engine.reservedElements()).isEqualTo(reserved);
      assertThatThrownBy(pass.apart(inner -> weight.negate())::values)
          .hasMessageContaining("closed");
      assertThat(pass.backward(weight.sum()).of(weight)).containsOnly(1);
    }
  }

  @Test
  void dropoutKeepsTheMeanFollowsTheSeedAndIsOffInInference() {
    Function<Pass, double[]> dropped =
        opened -> {
          try (Pass pass = opened) {
            return pass.filled(100, 100, 1).dropout(0.75).values();
          }
        };
    double[] values = dropped.apply(engine.training(7));

    assertThat(values)
        .containsOnly(0, 4)
        .isEqualTo(dropped.apply(engine.training(7)))
        .isNotEqualTo(dropped.apply(engine.training(8)));
    assertThat(Arrays.stream(values).average().orElseThrow()).isCloseTo(1, within(0.06));
    assertThat(dropped.apply(engine.inference())).containsOnly(1);
  }

  @Test
  void stateDropoutKeepsOneMaskForEachSequence() {
    Tensor identity =
        engine
            .parameters()
            .create(
                "u",
                5,
                5,
                (r, c, random) ->
                    IntStream.range(0, 25).mapToDouble(i -> i % 6 == 0 ? 1 : 0).toArray());
    Cell showsMask = CompilationTest.cell((x, h) -> new Step(h.matmul(identity), State.of(x)));
    try (Pass pass = engine.training(3)) {
      Tensor masks =
          new RecurrentLayer(showsMask, false, 0, 0.5)
              .run(new Sequences(pass.filled(6, 5, 1), Packing.of(3, 3)))
              .tokens();

      assertThat(masks.gather(1, 4).values())
          .containsOnly(0, 2)
          .isEqualTo(masks.gather(2, 5).values());
      assertThat(masks.gather(1).values()).isNotEqualTo(masks.gather(4).values());
    }
  }

  @Test
  void aChainOfAHundredThousandRowsRunsBackwards() {
    int length = 100_000;
    Tensor step = engine.parameters().create("step", 1, 5, Initializer.constant(1));
    Cell counter = CompilationTest.cell((x, h) -> Step.of(h.plus(step)));
    try (Pass pass = engine.training(1)) {
      Tensor last =
          new RecurrentLayer(counter, true)
              .run(new Sequences(pass.filled(length, 1, 0), Packing.of(length)))
              .summary();

      assertThat(last.values()).containsOnly(length);
      assertThat(pass.backward(last.sum()).of(step)).containsOnly(length);
    }
  }

  @Test
  void aStepThatLooksAtValuesIsRefusedWithTheReason() {
    Cell peeks = CompilationTest.cell((x, h) -> Step.of(h.times(x.values()[0])));
    try (Pass pass = engine.inference()) {
      Sequences input = new Sequences(pass.filled(2, 1, 0), Packing.of(2));

      assertThatThrownBy(() -> new RecurrentLayer(peeks, false).run(input))
          .hasMessageContaining("cannot trace the step: values()");
    }
  }

  @Test
  void aScheduleWithACycleIsRefused() {
    try (Pass pass = engine.inference()) {
      State none = State.zeros(pass, 0, List.of(1));

      assertThatThrownBy(
              () ->
                  pass.unroll(
                      Schedule.of(Links.single(1, 2, 0)),
                      List.of(),
                      none,
                      (in, s) -> Step.of(s.get(0).get(0))))
          .hasMessageContaining("reads itself");
    }
  }

  @Test
  void misfitShapesAndRowsAreRefused() {
    try (Pass pass = engine.inference()) {
      Tensor x = pass.filled(2, 3, 1);

      assertThatThrownBy(() -> x.plus(pass.filled(2, 4, 1)))
          .hasMessageContaining("3 and 4 columns");
      assertThatThrownBy(() -> x.plus(pass.filled(5, 3, 1))).hasMessageContaining("2 and 5 rows");
      assertThatThrownBy(() -> x.matmul(x))
          .hasMessageContaining("3 columns by a matrix that takes 2");
      assertThatThrownBy(() -> x.gather(2)).hasMessageContaining("row 2 of 2");
    }
  }

  @Test
  void aTensorDiesWithItsPassButASnapshotDoesNot() {
    Tensor kept;
    Function<Scope, State> snapshot;
    try (Pass pass = engine.inference()) {
      kept = pass.constant(1, 2, 3, 4);
      snapshot = State.of(kept).snapshot();
    }

    assertThatThrownBy(kept::values).hasMessageContaining("has closed");
    try (Pass pass = engine.inference()) {
      assertThat(snapshot.apply(pass).get(0).values()).containsExactly(3, 4);
    }
  }

  @Test
  void growingBatchesDoNotPileUpMemory() {
    for (int rows = 2100; rows < 8000; rows += 300) {
      try (Pass pass = engine.inference()) {
        pass.filled(rows, 1000, 0);
      }
    }

    assertThat(engine.reservedElements()).isLessThan(2 * 8000 * 1000);
  }

  @Test
  void aSharedRowMayBeAPartOfAJointProduct() {
    Tensor row = engine.parameters().create("row", 1, 2, Initializer.constant(1));
    Tensor joint = engine.parameters().create("joint", 3, 1, Initializer.constant(1));
    try (Pass pass = engine.training(1)) {
      Step sums =
          pass.unroll(
              Schedule.of(Links.single(3, 0, 1)),
              List.of(),
              State.of(pass.filled(1, 1, 0)),
              (in, before) -> Step.of(Tensors.concat(row, before.get(0).get(0)).matmul(joint)));

      assertThat(sums.output().values()).containsExactly(2, 4, 6);
      assertThat(pass.backward(sums.output().sum()).of(row)).containsExactly(6, 6);
    }
  }
}
