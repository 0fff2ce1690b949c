package dev.espalier.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Component;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Batch;
import dev.espalier.api.task.Batching;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.io.Safetensors;
import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CalibrationTest {
  @TempDir Path folder;

  /** Its encoder is frozen, and its one other parameter adds up what each calibration is told. */
  static final class Counting implements Task<String> {
    private final Parameters parameters;
    private final Components components;

    @Inject
    Counting(Parameters parameters, Components components) {
      this.parameters = parameters;
      this.components = components;
    }

    @Override
    public Stream<String> read(Source source, Purpose purpose) {
      return Stream.generate(source::name).limit(10);
    }

    @Override
    public Preparation prepare(List<String> training) {
      return new Preparation(Map.of());
    }

    @Override
    public Network<String> build(Preparation preparation) {
      return new Counter(
          components
              .declaring(Parameters::frozen)
              .create(Encoder.class, components.model(), "encoder", new Shape(1, 1)),
          parameters.create("gain", 1, 1, Initializer.constant(1)),
          parameters.frozen().create("seen", 1, 1, Initializer.constant(0)));
    }
  }

  private record Counter(Encoder encoder, Tensor gain, Tensor seen) implements Network<String> {
    @Override
    public List<Batch> batches(List<String> examples, Batching batching) {
      return List.of(
          new Batch(1, () -> encoder.encode(new Sequences(gain, Packing.of(1))).summary()));
    }

    @Override
    public Map<Tensor, double[]> calibrate(List<String> training, int epochs) {
      return Map.of(seen, new double[] {seen.value() + training.size() + 100 * epochs});
    }

    @Override
    public List<Exhibit> overview(List<String> training) {
      return List.of(new Exhibit.Listing(training.size() + " examples", List.of(), List.of()));
    }

    @Override
    public Scorer<String> scorer() {
      return new Scorer<>() {
        @Override
        public void add(List<String> batch) {}

        @Override
        public Scores scores() {
          return new Scores(1, List.of(new Scores.Metric("seen", seen.value(), false)));
        }
      };
    }

    @Override
    public List<Prediction> predict(List<String> batch) {
      return batch.stream().map(name -> new Prediction(name, Map.of())).toList();
    }
  }

  private ModelInfo run(Consumer<Review> reviews) {
    Espalier espalier =
        Espalier.builder()
            .plugin(new ToyPlugin())
            .plugin(() -> List.of(Component.of("counting", Counting.class, "")))
            .threads(1)
            .build();
    return ToyPlugin.run(
        espalier
            .train("counting", "leaky")
            .on(Source.ofText("lines", ""))
            .set("epochs", 3)
            .review(reviews)
            .saveTo(folder.resolve("model")));
  }

  private double stored(String path) {
    return Safetensors.read(folder.resolve("model")).get(path).values()[0];
  }

  @Test
  void theBestEpochIsScoredAndStoredAsItWasCalibrated() {
    // Nine training examples, before the first epoch and after it, and 100 for that epoch.
    assertThat(run(review -> {}).scores().get("dev").get("seen")).isEqualTo(118);
    assertThat(stored("seen")).isEqualTo(118);
  }

  @Test
  void aComponentDeclaresItsParametersAsItsOwnerSays() {
    run(review -> {});
    assertThat(stored("gain")).isNotEqualTo(1);
    assertThat(stored("encoder.0.forward.input.bias")).isZero();
  }

  @Test
  void aReviewShowsTheTrainingDataIfTheTaskDoes() {
    List<Exhibit> exhibits = new ArrayList<>();
    run(review -> exhibits.addAll(review.exhibits()));
    assertThat(exhibits).extracting(Exhibit::title).containsExactly("9 examples");
  }
}
