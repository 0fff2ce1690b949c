package dev.espalier.matrix.modern;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Cell;
import dev.espalier.api.Component;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Feed;
import dev.espalier.core.Model;
import dev.espalier.testkit.CellSuite;
import dev.espalier.testkit.EncoderSuite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Four recent models, written as a stranger would write them. */
class ModernModelsTest {
  private static final List<Component> MODELS =
      List.of(
          Component.of("ordered", OrderedNeurons.class, "An ON-LSTM.")
              .withOptions(OrderedNeurons.Options.class),
          Component.of("memory", MatrixMemory.class, "An mLSTM.")
              .withOptions(MatrixMemory.Options.class),
          Component.of("selective", SelectiveStateSpace.class, "Mamba's block."),
          Component.of("attending", CausalAttention.class, "A decoder's block.")
              .withOptions(CausalAttention.Options.class));

  @Nested
  class Ordered extends CellSuite {
    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new OrderedNeurons(parameters, shape, new OrderedNeurons.Options(2));
    }
  }

  @Nested
  class Memory extends CellSuite {
    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new MatrixMemory(parameters, shape, new MatrixMemory.Options(2));
    }
  }

  @Nested
  class Selective extends CellSuite {
    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new SelectiveStateSpace(parameters, shape);
    }
  }

  @Nested
  class Attending extends EncoderSuite {
    @Override
    protected Shape shape() {
      return new Shape(5, 8);
    }

    @Override
    protected Encoder encoder(Parameters parameters, Shape shape) {
      return new CausalAttention(parameters, shape, new CausalAttention.Options(2));
    }
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        OrderedNeurons.class,
        MatrixMemory.class,
        SelectiveStateSpace.class,
        CausalAttention.class
      })
  void eachTakesUnderSixtyLines(Class<?> model) throws IOException {
    Path source = Path.of("src/test/java", model.getName().replace('.', '/') + ".java");

    assertThat(Files.readAllLines(source)).hasSizeLessThan(60);
  }

  /** What follows b depends on the word before it. */
  @ParameterizedTest
  @ValueSource(strings = {"ordered", "memory", "selective", "attending"})
  void eachLearnsToRememberAndIsFedAsItPredicts(String name) {
    Espalier espalier = Espalier.builder().plugin(() -> MODELS).runtime("simd").threads(1).build();
    try (Model model =
        espalier
            .train("language-model", name)
            .on(Source.ofText("data", "a b c b d\n".repeat(20)))
            .set("hidden", 16)
            .set("epochs", 60)
            .set("rate", 0.02)
            .set("dev-share", 0)
            .run()) {
      Feed<String> feed = model.feed(String.class);
      List<Prediction> answers = Stream.of("a", "b", "c", "b", "d", "\n").map(feed::next).toList();

      assertThat(answers).extracting(Prediction::text).startsWith("b", "c", "b", "d", "\n");
      assertThat(answers.stream().mapToDouble(answer -> answer.number("log_probability")).sum())
          .isCloseTo(model.predict("a b c b d").get(0).number("log_probability"), within(1e-4));
    }
  }
}
