package dev.espalier.cells.sentencestate;

import static dev.espalier.testkit.Plain.assertClose;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.testkit.EncoderSuite;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class SentenceStateLstmTest {
  @Nested
  class Usual extends Variant {
    Usual() {
      super(new SentenceStateLstm.Options(1, 3, 1));
    }
  }

  @Nested
  class WideWithTwoSentenceNodes extends Variant {
    WideWithTwoSentenceNodes() {
      super(new SentenceStateLstm.Options(2, 3, 2));
    }
  }

  @Nested
  class WithoutSentenceNodes extends Variant {
    WithoutSentenceNodes() {
      super(new SentenceStateLstm.Options(1, 2, 0));
    }
  }

  abstract static class Variant extends EncoderSuite {
    private final SentenceStateLstm.Options options;

    Variant(SentenceStateLstm.Options options) {
      this.options = options;
    }

    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return new SentenceStateLstm(parameters, shape, options);
    }

    @Test
    void followsThePaper() {
      double[][] words = Plain.random(4, shape().input(), 1);
      try (Harness<Encoder> harness = Harness.exact(p -> encoder(p, shape())).randomise(1)) {
        double[] actual =
            harness.infer(
                (encoder, scope) -> {
                  Encoding encoding =
                      encoder.encode(new Sequences(Plain.tensor(scope, words), Packing.of(4)));
                  return Plain.concat(encoding.tokens().values(), encoding.summary().values());
                });
        double[] expected = new Transcription(harness, options, words).wordsAndSummary();
        assertClose("the words and the summary", actual, expected, 1e-10);
      }
    }
  }
}
