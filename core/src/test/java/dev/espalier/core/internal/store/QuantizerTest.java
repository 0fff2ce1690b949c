package dev.espalier.core.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.NarrowWeights.Storage;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Parameter;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.simd.SimdRuntime;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QuantizerTest {
  private static final int SIZE = 12;

  private final SimdRuntime runtime = new SimdRuntime(new Threads(1));
  private final Engine engine = new Engine(runtime, 1);

  @AfterEach
  void close() {
    engine.close();
    runtime.close();
  }

  @ParameterizedTest
  @CsvSource({"8, weight, BYTES_BY_COLUMN", "8, words.table, BYTES_BY_ROW", "16, weight, BFLOAT16"})
  void aWeightMovesByHalfAStepAtMost(int bits, String name, Storage storage) {
    double[] values = IntStream.range(0, SIZE * SIZE).mapToDouble(Math::sin).toArray();
    Parameter parameter = declare(bits, name, SIZE, (rows, columns, random) -> values);
    assertThat(parameter.narrow().map(NarrowWeights::storage)).contains(storage);
    assertThat(parameter.values()).containsExactly(values, within(bits == 8 ? 0.5 / 127 : 0x1p-9));
    assertThatThrownBy(() -> parameter.assign(values)).hasMessageContaining("is quantized");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NEGATIVE_INFINITY, Double.NaN, -1e9})
  void aMaskStaysExact(double odd) {
    double[] values =
        IntStream.range(0, SIZE * SIZE).mapToDouble(i -> i == 5 ? odd : 0.25).toArray();
    assertThat(declare(8, "mask", SIZE, (rows, columns, random) -> values).narrow()).isEmpty();
  }

  @Test
  void soDoRowsAndWholeNumbers() {
    assertThat(declare(16, "bias", 1, Initializer.uniform(1)).narrow()).isEmpty();
    assertThat(declare(16, "places", SIZE, Initializer.constant(257)).narrow()).isEmpty();
    assertThat(declare(8, "zeros", SIZE, Initializer.constant(0)).values()).containsOnly(0);
  }

  @ParameterizedTest
  @CsvSource({"8, weight", "8, table", "16, weight"})
  void everyUseSeesTheSameWeights(int bits, String name) {
    Parameter narrow = declare(bits, name, SIZE, Initializer.uniform(1));
    Tensor wide = engine.parameters().create("wide", SIZE, SIZE, (r, c, random) -> narrow.values());
    Links links = Links.pairs(new int[] {0, 0, 2}, new int[] {3, 1, 4}, 3);
    List<UnaryOperator<Tensor>> uses =
        List.of(
            w -> wide.matmul(w),
            w -> wide.matmulTransposed(w),
            w -> w.matmul(w.detach()).plus(w),
            w -> wide.columns(0, 5).matmul(w.rows(2, 7).columns(3, 9)),
            w -> wide.columns(0, 6).matmulTransposed(w.rows(2, 7).columns(3, 9)),
            w -> w.rows(1, 9).columns(2, 5).gather(links),
            w -> w.gatherMax(links),
            w -> wide.times(w.rows(3, 4)),
            w -> w.reshape(2 * SIZE, SIZE / 2),
            w -> w.scope().stack(List.of(w, wide)),
            w -> w.rows(4, 6).pick(1, 7));
    try (Pass pass = engine.inference()) {
      assertThat(pass.training()).isFalse();
      for (UnaryOperator<Tensor> use : uses) {
        assertThat(use.apply(narrow).values())
            .containsExactly(use.apply(wide).values(), within(1e-5));
      }
    }
  }

  @Test
  void aTableTakesAByteForEachWeight() {
    Parameter table = declare(8, "table", 30_000, Initializer.uniform(1));
    assertThat(engine.reservedElements()).isEqualTo(table.rows() * (SIZE / Float.BYTES + 1L));
  }

  private Parameter declare(int bits, String name, int rows, Initializer initializer) {
    return (Parameter)
        engine.parameters().startingFrom(new Quantizer(bits)).create(name, rows, SIZE, initializer);
  }
}
