package dev.espalier.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Component;
import dev.espalier.api.runtime.Accelerator;
import dev.espalier.api.runtime.Allocator;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RuntimeChoiceTest {
  /** Only ever built and closed. */
  abstract static class Idle implements Accelerator {
    @Override
    public Buffer allocate(int size) {
      throw new AssertionError();
    }

    @Override
    public void write(double[] values, Matrix target) {
      throw new AssertionError();
    }

    @Override
    public double[] read(Matrix source) {
      throw new AssertionError();
    }

    @Override
    public Factor prepare(
        List<Matrix> blocks, boolean transposed, boolean stacked, Allocator memory) {
      throw new AssertionError();
    }

    @Override
    public void run(Stage stage, int from, int to) {
      throw new AssertionError();
    }

    @Override
    public void outerProduct(Matrix left, Matrix right, Matrix target, boolean add) {
      throw new AssertionError();
    }

    @Override
    public void scatter(Matrix source, int[] rows, Matrix target, boolean add) {
      throw new AssertionError();
    }

    @Override
    public void close() {}
  }

  static final class Present extends Idle {}

  static final class Absent extends Idle {
    Absent() {
      throw new BadInputException("there is no driver; install one");
    }
  }

  private final Espalier.Builder builder =
      Espalier.builder().plugin(() -> List.of(Component.of("absent", Absent.class, "")));

  @Test
  void withoutItsDeviceAnAcceleratorGivesWayAndSaysWhy() {
    Espalier espalier = builder.build();
    assertThat(espalier.runtime()).isEqualTo("simd");
    assertThat(espalier.unusableRuntimes())
        .isEqualTo(Map.of("absent", "there is no driver; install one"));
  }

  @Test
  void oneThatCanRunIsChosenUnlessAnotherIsNamed() {
    builder.plugin(() -> List.of(Component.of("present", Present.class, "")));
    assertThat(builder.build().runtime()).isEqualTo("present");
    assertThat(builder.runtime("simd").build().runtime()).isEqualTo("simd");
  }
}
