package dev.espalier.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Pooling;
import dev.espalier.layers.RunningEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class EncodersWithoutACarryTest {
  private static Encoder causal(Function<Sequences, Tensor> tokens) {
    return new Toys.Custom(
        5,
        true,
        Encoder.Structure.NONE,
        input -> {
          Tensor all = tokens.apply(input);
          return new Encoding(all, all.gather(input.packing().lastRows()), State.of());
        });
  }

  private static Encoder lagging(int lag) {
    return causal(in -> in.tokens().plus(in.tokens().gather(in.packing().shifted(-lag))));
  }

  /** The outputs for the inputs 1, 2, 3 and so on. */
  private static double[] fed(Encoder encoder, int length) {
    RunningEncoder running = new RunningEncoder(encoder);
    try (Harness<Parameters> harness = Harness.simd(parameters -> parameters)) {
      return IntStream.rangeClosed(1, length)
          .mapToDouble(
              value ->
                  harness.infer(
                      (none, scope) ->
                          running
                              .next(new Sequences(scope.filled(1, 5, value), Packing.of(1)))
                              .summary()
                              .values()[0]))
          .toArray();
    }
  }

  @Test
  void oneThatLooksOnlyFarBackStillSeesThatToken() {
    assertThat(fed(lagging(24), 26)).endsWith(24, 25 + 1, 26 + 2);
  }

  @Test
  void oneThatLooksAtEachTokenAloneReadsItOnce() {
    List<Integer> rows = new ArrayList<>();
    Encoder counting =
        causal(
            input -> {
              rows.add(input.packing().rows());
              return input.tokens();
            });

    assertThat(fed(counting, 1200)).endsWith(1200);
    assertThat(rows).filteredOn(count -> count > 1).as("the probe's trials").hasSize(10);
  }

  @Nested
  class LookingBack extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return lagging(1);
    }

    @Test
    void theSuiteContinuesIt() {
      assertThat(theCarryContinuesASequence()).hasSize(1);
    }
  }

  @Nested
  class LookingBackOnlyInItsSummary extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return new Toys.Custom(
          5,
          true,
          Encoder.Structure.NONE,
          in ->
              new Encoding(
                  in.tokens(), Pooling.mean(in.tokens(), in.packing().members()), State.of()));
    }
  }
}
