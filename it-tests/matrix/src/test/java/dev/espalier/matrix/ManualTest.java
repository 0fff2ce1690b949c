package dev.espalier.matrix;

import static dev.espalier.api.Tensors.mix;
import static dev.espalier.api.Tensors.sigmoid;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Cell;
import dev.espalier.api.Component;
import dev.espalier.api.Parameters;
import dev.espalier.api.Plugin;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.OnlineModel;
import dev.espalier.core.Training;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the manual's samples that belong to no example project. */
class ManualTest {
  @TempDir Path folder;
  private final List<String> shown = new ArrayList<>();

  record Leaky(Linear gates, List<Integer> stateWidths) implements Cell {
    @Inject
    Leaky(Parameters weights, Shape shape) {
      this(Linear.of(weights, shape.input(), 2 * shape.hidden()), List.of(shape.hidden()));
    }

    @Override
    public Step step(Tensor x, State previous) {
      List<Tensor> z = gates.apply(x).split(2);
      return Step.of(mix(sigmoid(z.get(0)), previous.get(0), z.get(1)));
    }
  }

  @Test
  void theCellLearns() {
    Plugin plugin = () -> List.of(Component.of("leaky", Leaky.class, "A running average."));
    Training training = Espalier.builder().plugin(plugin).build().train("classify", "leaky");

    try (Model model = training.on(Source.of(reviews())).run()) {
      assertThat(model.evaluate(Source.of(reviews())).get("accuracy")).isEqualTo(1);
    }
  }

  @Test
  void theFiveLinesSaveAModel() {
    Path reviews = reviews();
    Path file = folder.resolve("reviews.safetensors");

    Training training = Espalier.create().train("classify", "lrn");
    try (Model model = training.on(Source.of(reviews)).saveTo(file).run()) {
      Prediction answer = model.predict("the plot is dull").get(0);
      System.out.println(answer.text() + " " + answer.number("probability"));
    }

    try (Model saved = Espalier.create().load(file)) {
      assertThat(saved.predict("the plot is dull").get(0).text()).isEqualTo("bad");
    }
  }

  @Test
  void aStoredModelGoesOnAndGivesVectors() {
    Path more = reviews();
    Path file = folder.resolve("reviews.safetensors");
    Espalier.create()
        .train("classify", "lrn")
        .set("epochs", 1)
        .on(Source.of(more))
        .saveTo(file)
        .run()
        .close();

    try (Model model = Espalier.create().trainFrom(file).on(Source.of(more)).run()) {
      double[] vector = model.embed("the plot is dull").get(0).whole();
      show(Arrays.toString(vector));
    }

    assertThat(shown.get(0).split(",")).hasSize(256);
  }

  @Test
  void aStreamIsAnsweredRowByRow() {
    Path file = folder.resolve("live.safetensors");
    InputStream stream = new ByteArrayInputStream("x,y\n1,2\n2,4\n3,6\n".getBytes(UTF_8));

    try (OnlineModel model =
        Espalier.create().train("regress", "lstm").saveTo(file).resume().online()) {
      model.learn(Source.of("sensor", () -> stream), answer -> show(answer.text()));
      show("error " + model.scores().get("mse"));
    }

    assertThat(shown).hasSize(4).last().asString().startsWith("error ");
  }

  private void show(String text) {
    shown.add(text);
  }

  private Path reviews() {
    try {
      return Files.writeString(
          folder.resolve("reviews.csv"),
          "text,label\n" + "the plot is dull,bad\nthe plot is fine,good\n".repeat(50));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
