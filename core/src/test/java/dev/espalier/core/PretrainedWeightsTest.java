package dev.espalier.core;

import static dev.espalier.core.ToyPlugin.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Cell;
import dev.espalier.api.Component;
import dev.espalier.api.Option;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.WeightFiles;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.internal.io.Safetensors;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model that starts from files of its own. */
class PretrainedWeightsTest {
  private static final Source DATA = Source.ofText("data", "0.3 -0.1\n-0.9\n0.2 0.2 -0.7\n");

  private final Espalier espalier =
      Espalier.builder()
          .plugin(new ToyPlugin())
          .plugin(
              () ->
                  List.of(
                      Component.of("borrower", Borrower.class, "")
                          .withOptions(Borrower.BorrowerOptions.class)))
          .threads(1)
          .build();

  @TempDir Path folder;
  private Path source;
  private Path out;

  /** Has a weight for each array of a file. Their gradients are all equal. */
  static final class Borrower implements Cell {
    record BorrowerOptions(@Option(value = "", help = "") String source) {}

    private final List<Tensor> weights = new ArrayList<>();
    private final int width;

    @Inject
    Borrower(Shape shape, Parameters parameters, WeightFiles files, BorrowerOptions options) {
      width = shape.hidden();
      Path file = Path.of(options.source());
      Parameters own = parameters;
      for (String name : parameters.table("names", () -> List.copyOf(files.read(file).keySet()))) {
        weights.add(
            own.create(name, 1, width, (r, c, random) -> files.read(file).get(name).values()));
        own = own.atRate(0.25);
      }
    }

    @Override
    public List<Integer> stateWidths() {
      return List.of(width);
    }

    @Override
    public Step step(Tensor x, State previous) {
      return Step.of(weights.stream().reduce(previous.get(0).plus(x.rowSums()), Tensor::plus));
    }
  }

  @BeforeEach
  void writeSource() throws IOException {
    source = folder.resolve("source.safetensors");
    out = folder.resolve("model.safetensors");
    write("a", "b");
  }

  private void write(String first, String second) throws IOException {
    Safetensors.Array ones = Safetensors.Array.of(new double[] {1, 1, 1, 1}, 4);
    try (OutputStream stream = Files.newOutputStream(source)) {
      new Safetensors(Map.of(first, ones, second, ones), Map.of()).writeTo(stream);
    }
  }

  private Training training() {
    return espalier
        .train("sign", "borrower")
        .on(Espalier.generated("numbers"))
        .set("source", source.toString())
        .set("lines", 20)
        .saveTo(out);
  }

  @Test
  void aStoredModelLoadsWithoutItsSource() throws IOException {
    Scores scores;
    try (Model model = training().run()) {
      scores = model.evaluate(DATA);
    }
    Files.delete(source);

    try (Model model = espalier.load(out)) {
      assertThat(model.evaluate(DATA)).isEqualTo(scores);
    }
  }

  @Test
  void aParameterLearnsAtItsOwnRate() {
    run(training());
    Safetensors stored = Safetensors.read(out);
    double fast = stored.get("encoder.0.forward.a").values()[0] - 1;
    double slow = stored.get("encoder.0.forward.b").values()[0] - 1;

    assertThat(slow / fast).isCloseTo(0.25, within(1e-3));
  }

  @Test
  void aRunResumesOnlyWithTheSameTables() throws IOException {
    Recorder first = new Recorder();
    assertThatThrownBy(training().listener(first).cancelWhen(() -> first.epochs.size() == 1)::run)
        .isInstanceOf(CancellationException.class);

    write("a", "c");
    assertThatThrownBy(training().resume()::run)
        .hasMessageContaining("whose table encoder.0.forward.names was");
    write("a", "b");
    assertThat(Recorder.of(training().resume()).epochs).hasSize(3);
  }
}
