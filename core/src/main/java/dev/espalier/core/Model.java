package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Generative;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A trained model. It never changes, so any number of threads may use it until it is closed. */
public final class Model implements AutoCloseable {
  private final ModelFile.Manifest manifest;
  private final Assembly<?> assembly;

  Model(ModelFile.Manifest manifest, Assembly<?> assembly) {
    this.manifest = manifest;
    this.assembly = assembly;
  }

  public ModelInfo info() {
    return manifest.info();
  }

  /** Reads a text as it would a file, and returns an answer for each input in it. */
  public List<Prediction> predict(String inputs) {
    List<Prediction> predictions = new ArrayList<>();
    predict(Source.ofText("the input", inputs), predictions::add);
    return predictions;
  }

  /** Streams an answer for each input, in order. No answer waits for input that has yet to come. */
  public void predict(Source inputs, Consumer<Prediction> answers) {
    assembly.predict(resolve(inputs), answers);
  }

  /** Answers many small sources in shared batches. A fault in one costs the others nothing. */
  public List<Outcome> predictEach(List<Source> sources) {
    return SharedBatches.predict(assembly, sources.stream().map(this::resolve).toList());
  }

  /** An answer for each input in a source, or else none and the reason. */
  public record Outcome(List<Prediction> answers, Optional<BadInputException> fault) {}

  /** Scores labelled examples as they stream by. */
  public Scores evaluate(Source examples) {
    return assembly.evaluate(resolve(examples));
  }

  /**
   * Continues a text for as long as the stream is read. Each element is a token, with any space
   * that goes before it.
   *
   * @param temperature 1 samples from the model as it is, and 0 takes the likeliest token
   */
  public Stream<String> generate(String prompt, double temperature, long seed) {
    if (!(assembly.network() instanceof Generative generative)) {
      throw new BadInputException(
          "a model for the task '"
              + info().task()
              + "' cannot continue a text; use predict or eval");
    }
    Supplier<String> next =
        assembly.infer(
            () -> generative.continuation(prompt, temperature, Seeds.random(seed, "sampling", 0)));
    return Stream.generate(() -> assembly.infer(next));
  }

  /** Writes the model file. Whatever happens, an earlier file there is either whole or replaced. */
  public void save(Path file) {
    new ModelFile(manifest, Weights.of(assembly.engine())).write(file);
  }

  @Override
  public void close() {
    assembly.close();
  }

  private Source resolve(Source source) {
    return Generated.resolve(
        source, assembly.assembler(), Seeds.random(info().seed(), Dataset.TEST, 0));
  }
}
