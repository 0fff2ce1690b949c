package dev.espalier.matrix;

import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.espalier.api.runtime.Threads;
import dev.espalier.nd4j.Nd4jRuntime;
import dev.espalier.simd.SimdRuntime;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Outputs, final states and gradients match those of PyTorch and of the authors' sru package. */
class ReferenceTest {
  static Stream<Arguments> cases() {
    return Stream.of(
        arguments("rnn", Map.of()),
        arguments("lstm", Map.of()),
        arguments("lstm-2-bi", Map.of()),
        arguments("gru-2-bi", Map.of("gru.reset", "after")),
        arguments("sru-2", Map.of("sru.rescale", "true", "sru.highway-bias", "-1")),
        arguments("sru-2-bi", Map.of("sru.rescale", "false")));
  }

  @Tag("every-vector-path")
  @ParameterizedTest
  @MethodSource("cases")
  void onSimd(String name, Map<String, String> options) {
    new ReferenceCase(name).check(new SimdRuntime(new Threads(2)), options);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void onNd4j(String name, Map<String, String> options) {
    ReferenceCase reference = new ReferenceCase(name);
    reference.check(Nd4jRuntime.float32(), options);
    reference.check(Nd4jRuntime.float64(), options);
  }
}
