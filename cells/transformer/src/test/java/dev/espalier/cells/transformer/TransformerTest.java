package dev.espalier.cells.transformer;

import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.layers.RecurrentStack;
import dev.espalier.testkit.EncoderSuite;
import org.junit.jupiter.api.Nested;

class TransformerTest {
  private static Encoder build(Parameters parameters, Shape shape, boolean bidirectional) {
    return new Transformer(
        parameters,
        shape,
        RecurrentStack.Options.of(2, bidirectional),
        new Transformer.Options(0, 4, 0));
  }

  @Nested
  class Causal extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return build(parameters, shape, false);
    }
  }

  @Nested
  class Bidirectional extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return build(parameters, shape, true);
    }
  }
}
