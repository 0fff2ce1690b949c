package dev.espalier.testkit;

import static dev.espalier.api.Tensors.square;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Children;
import dev.espalier.api.Composer;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Forest;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;

/** Components that must pass every check. */
class SoundComponentsTest {
  @Nested
  class NoisyCell extends CellSuite {
    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return Toys.cell(parameters, shape, h -> h.dropout(0.3));
    }
  }

  @Nested
  class TanhComposer extends ComposerSuite {
    @Override
    protected Composer composer(Parameters parameters, Shape shape) {
      return Toys.composer(parameters, shape, Children::joined);
    }
  }

  @Nested
  class TreeEncoderThatAddsALoss extends EncoderSuite {
    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      Linear linear = Linear.of(parameters, shape.input(), shape.hidden());
      return new Toys.Custom(
          shape.hidden(),
          false,
          Encoder.Structure.ANY,
          input -> {
            Tensor words = tanh(linear.apply(input.tokens()));
            words.scope().addLoss(square(words).mean());
            Forest forest = input.forest();
            Tensor own =
                words.gather(
                    IntStream.range(0, forest.rows())
                        .map(row -> row < words.rows() ? row : -1)
                        .toArray());
            return Encoding.ofNodes(own.plus(own.gather(forest.children())), forest);
          });
    }
  }
}
