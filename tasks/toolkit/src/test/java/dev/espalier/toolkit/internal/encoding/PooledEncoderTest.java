package dev.espalier.toolkit.internal.encoding;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Pooling;
import dev.espalier.testkit.Harness;
import java.util.List;
import org.junit.jupiter.api.Test;

class PooledEncoderTest {
  /** Passes its input on, and offers twice that as an auxiliary encoding of weight 0.5. */
  private record Echo(int width, boolean causal) implements Encoder {
    @Override
    public Encoding encode(Sequences input) {
      Encoding doubled = encoding(input.tokens().times(2), input);
      return encoding(input.tokens(), input)
          .withAuxiliary(List.of(new Encoding.Auxiliary(doubled, 0.5)));
    }

    private static Encoding encoding(Tensor tokens, Sequences input) {
      return new Encoding(tokens, tokens.gather(input.packing().lastRows()), State.of());
    }
  }

  private static Harness<PooledEncoder> means() {
    return Harness.exact(
        parameters -> new PooledEncoder(parameters, new Echo(1, true), Pooling.Kind.MEAN, 0));
  }

  private static Sequences twoSequences(Scope scope) {
    return new Sequences(scope.constant(3, 1, new double[] {1, 3, 8}), Packing.of(2, 1));
  }

  @Test
  void poolsEachSequenceByItself() {
    try (Harness<PooledEncoder> harness = means()) {
      double[] vectors =
          harness.infer((encoder, scope) -> encoder.vectors(twoSequences(scope)).values());
      assertThat(vectors).containsExactly(2, 8);
    }
  }

  @Test
  void theLossTakesInAuxiliaryEncodings() {
    try (Harness<PooledEncoder> harness = means()) {
      double loss =
          harness.train(
              1, (encoder, scope) -> encoder.loss(twoSequences(scope), Tensor::sum).value());
      assertThat(loss).isEqualTo(10 + 0.5 * 20);
    }
  }
}
