package dev.espalier.nd4j;

import static dev.espalier.api.Tensors.softmax;
import static java.lang.Double.NEGATIVE_INFINITY;
import static java.lang.Double.NaN;
import static java.lang.Double.POSITIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.inject.Guice;
import dev.espalier.api.BadInputException;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Initializer;
import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.wiring.Assembler;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Discovery;
import dev.espalier.core.internal.wiring.Settings;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.nd4j.linalg.factory.Nd4j;

/** The other runtimes are checked against this one, so this one is checked against plain Java. */
class Nd4jRuntimeTest {
  private static final double[] ARGUMENTS = {
    0, 1, -1, 0.3, -2.7, 1e-9, -30, 30, 700, -700, 1e300, POSITIVE_INFINITY, NEGATIVE_INFINITY, NaN
  };

  private final Nd4jRuntime runtime = Nd4jRuntime.float64();
  private final Engine engine = new Engine(runtime, 1);

  @AfterEach
  void close() {
    engine.close();
    runtime.close();
  }

  @ParameterizedTest
  @EnumSource(Elementwise.class)
  void anOperationAgreesWithJavaToFullPrecision(Elementwise operation) {
    int count = ARGUMENTS.length;
    try (Pass pass = engine.inference()) {
      Tensor a = pass.constant(count, 1, ARGUMENTS).times(pass.filled(count, count, 1));
      Tensor b = pass.constant(1, count, ARGUMENTS);
      double[] actual =
          (operation.arity() == 1 ? a.apply(operation) : a.apply(operation, b)).values();
      for (int i = 0; i < actual.length; i++) {
        double expected = inJava(operation, ARGUMENTS[i / count], ARGUMENTS[i % count]);
        double tolerance = Double.isFinite(expected) ? 1e-14 * (1 + Math.abs(expected)) : 0;
        assertThat(actual[i])
            .as("%s of %s and %s", operation, ARGUMENTS[i / count], ARGUMENTS[i % count])
            .isCloseTo(expected, within(tolerance));
      }
    }
  }

  @Test
  void maximaKeepNaNAndInfinities() {
    try (Pass pass = engine.inference()) {
      Tensor x =
          pass.constant(
              4,
              2,
              NaN,
              1,
              1,
              NaN,
              NEGATIVE_INFINITY,
              NEGATIVE_INFINITY,
              POSITIVE_INFINITY,
              NEGATIVE_INFINITY);
      assertThat(x.rowMaxima().values())
          .isEqualTo(new double[] {NaN, NaN, NEGATIVE_INFINITY, POSITIVE_INFINITY});
      assertThat(x.gatherMax(Links.grouping(new int[] {0, 0, 1, 1}, 3)).values())
          .isEqualTo(new double[] {NaN, NaN, POSITIVE_INFINITY, NEGATIVE_INFINITY, 0, 0});
    }
  }

  @Test
  void productsAndTheirGradientsReadViews() {
    Tensor w =
        engine.parameters().create("w", 2, 3, (r, c, random) -> new double[] {1, 2, 3, 4, 5, 6});
    try (Pass pass = engine.training(1)) {
      Tensor x = pass.constant(3, 3, 9, 9, 9, 9, 1, 2, 9, 3, 4).rows(1, 3).columns(1, 3);
      Tensor y = x.matmul(w);
      assertThat(y.values()).containsExactly(9, 12, 15, 19, 26, 33);
      assertThat(y.matmulTransposed(w).values()).containsExactly(78, 186, 170, 404);
      assertThat(pass.backward(y.pick(0, 2).sum()).of(w)).containsExactly(1, 0, 3, 2, 0, 4);
    }
  }

  @Test
  void productsAlongLinksKeepTheirHeadsApart() {
    try (Pass pass = engine.inference()) {
      Tensor x = pass.constant(2, 4, 1, 2, 3, 4, 5, 6, 7, 8);
      Links links = Links.grouping(new int[] {1, 1}, 2);
      assertThat(x.dots(x, links, 2).values()).containsExactly(17, 53, 61, 113);
      assertThat(x.gather(links, pass.constant(2, 2, 1, 10, 2, 20)).values())
          .containsExactly(0, 0, 0, 0, 11, 14, 170, 200);
    }
  }

  @Test
  void thePlugInHasABitsOption() {
    try (TensorRuntime single = byName(Map.of());
        TensorRuntime wide = byName(Map.of("nd4j.bits", "64"))) {
      assertThat(stored(single, 0.1)).isEqualTo(0.1f);
      assertThat(stored(wide, 0.1)).isEqualTo(0.1);
    }
    assertThatThrownBy(() -> byName(Map.of("nd4j.bits", "48")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("give 32 or 64");
  }

  @Test
  void closingFreesAtOnceTwiceIsHarmlessAndLaterUseFails() {
    Buffer buffer = runtime.allocate(1000);
    Matrix forgotten = Matrix.dense(runtime.allocate(10), 0, 2, 5);
    assertThat(runtime.liveBytes()).isEqualTo(8080);
    buffer.close();
    buffer.close();
    assertThat(runtime.liveBytes()).isEqualTo(80);
    assertThatThrownBy(() -> runtime.read(Matrix.dense(forgotten.buffer(), 1, 2, 5)))
        .isInstanceOf(IndexOutOfBoundsException.class);
    runtime.close();
    assertThat(runtime.liveBytes()).isZero();
    assertThatThrownBy(() -> runtime.read(forgotten)).hasMessageContaining("has been closed");
    assertThatThrownBy(() -> runtime.allocate(1)).hasMessageContaining("has been closed");
  }

  @Test
  void passesOnShortLivedThreadsLeaveNativeMemoryFlat() throws InterruptedException {
    Tensor w = engine.parameters().create("w", 200, 200, Initializer.constant(0.01));
    IntConsumer predict =
        rows -> {
          try (Pass pass = engine.inference()) {
            softmax(pass.filled(rows, 200, 1).matmul(w)).values();
          }
        };
    predict.accept(150);
    long live = runtime.liveBytes();
    long before = Nd4j.getEnvironment().getDeviceCouner(0);
    for (int rows = 100; rows < 150; rows++) {
      int length = rows;
      Thread thread = new Thread(() -> predict.accept(length));
      thread.start();
      thread.join();
    }
    assertThat(runtime.liveBytes()).isEqualTo(live);
    assertThat(Nd4j.getEnvironment().getDeviceCouner(0) - before).isLessThan(100_000);
  }

  private static TensorRuntime byName(Map<String, String> settings) {
    Catalog catalog = new Discovery().search(Nd4jPlugin.class.getClassLoader()).catalog();
    return new Assembler(
            catalog, Guice.createInjector(), new Settings(List.of(settings)), new Threads(1))
        .create(TensorRuntime.class, "nd4j");
  }

  private static double stored(TensorRuntime runtime, double value) {
    Matrix matrix = Matrix.dense(runtime.allocate(1), 0, 1, 1);
    runtime.write(new double[] {value}, matrix);
    return runtime.read(matrix)[0];
  }

  private static double inJava(Elementwise operation, double a, double b) {
    return switch (operation) {
      case NEGATE -> -a;
      case ABS -> Math.abs(a);
      case SIGN -> Math.signum(a);
      case SQRT -> Math.sqrt(a);
      case EXP -> Math.exp(a);
      case LOG -> Math.log(a);
      case SIGMOID -> 1 / (1 + Math.exp(-a));
      case TANH -> Math.tanh(a);
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case MAX -> Math.max(a, b);
      case GREATER -> a > b ? 1 : 0;
      case SIGMOID_SLOPE -> a * (b * (1 - b));
      case TANH_SLOPE -> a * (1 - b * b);
      case SOFTPLUS -> Math.max(a, 0) + Math.log1p(Math.exp(-Math.abs(a)));
      case SINE -> Math.sin(a);
      case COSINE -> Math.cos(a);
      case KEEP -> b == 0 ? 0 : a;
    };
  }
}
