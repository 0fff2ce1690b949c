package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Generative;
import dev.espalier.api.task.Incremental;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Vectors;
import dev.espalier.core.internal.data.Corpus;
import dev.espalier.core.internal.data.DataSpec;
import dev.espalier.core.internal.data.Generated;
import dev.espalier.core.internal.data.Seeds;
import dev.espalier.core.internal.inference.Evaluation;
import dev.espalier.core.internal.inference.ExclusiveUse;
import dev.espalier.core.internal.inference.SharedBatches;
import dev.espalier.core.internal.inference.StreamingPredictor;
import dev.espalier.core.internal.model.ModelInstance;
import dev.espalier.core.internal.store.ModelFile;
import dev.espalier.core.internal.store.Weights;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A trained model. It never changes, so any number of threads may use it until it is closed. */
public final class Model implements AutoCloseable {
  private static final String INPUT = "the input";
  private static final Pattern FINAL_BREAK = Pattern.compile("\\r?\\n\\z");

  private final ModelFile.Manifest manifest;
  private final ModelInstance<?> instance;

  /** An online model's optimizer, kept so that a saved copy resumes as the original would. */
  private final Map<String, double[]> memory;

  Model(ModelFile.Manifest manifest, ModelInstance<?> instance) {
    this(manifest, instance, Map.of());
  }

  Model(ModelFile.Manifest manifest, ModelInstance<?> instance, Map<String, double[]> memory) {
    this.memory = memory;
    this.manifest = manifest;
    this.instance = instance;
  }

  public ModelInfo info() {
    return manifest.info();
  }

  /**
   * Gives one answer for a text of one line, whatever it holds. Several lines are read as a file
   * is, with an answer for each input in it; to have them taken as one, use {@link
   * Examples#ofTexts}.
   */
  public List<Prediction> predict(String inputs) {
    return predict(source(inputs));
  }

  /** An answer for each input, in order. {@link Examples} makes a source of a collection. */
  public List<Prediction> predict(Source inputs) {
    List<Prediction> predictions = new ArrayList<>();
    predict(inputs, predictions::add);
    return predictions;
  }

  /** Streams an answer for each input, in order. No answer waits for input that has yet to come. */
  public void predict(Source inputs, Consumer<Prediction> answers) {
    StreamingPredictor.predict(instance, resolve(inputs), answers);
  }

  /** Answers many small sources in shared batches. A fault in one costs the others nothing. */
  public List<Outcome> predictEach(List<Source> sources) {
    return SharedBatches.predict(
        instance, sources.stream().map(this::resolve).toList(), Outcome::new);
  }

  /** An answer for each input in a source, or else none and the reason. */
  public record Outcome(List<Prediction> answers, Optional<BadInputException> fault) {}

  /** The encoder's vectors for each input in a text, which is read as {@link #predict} reads it. */
  public List<Vectors> embed(String inputs) {
    List<Vectors> vectors = new ArrayList<>();
    embed(source(inputs), vectors::add);
    return vectors;
  }

  /**
   * Streams the encoder's vectors for each input, in order.
   *
   * @throws BadInputException if the model has no encoder
   */
  public void embed(Source inputs, Consumer<Vectors> vectors) {
    StreamingPredictor.embed(instance, resolve(inputs), vectors);
  }

  /** Scores labelled examples as they stream by. */
  public Scores evaluate(Source examples) {
    return Evaluation.of(instance, resolve(examples));
  }

  /** Also hands over what a report would show, such as {@link Exhibit.LabelScores}. */
  public Scores evaluate(Source examples, Consumer<Exhibit> exhibits) {
    Evaluation<?> evaluation = Evaluation.over(instance, resolve(examples));
    Scores scores = evaluation.scores().orElseThrow();
    evaluation.exhibits().forEach(exhibits);
    return scores;
  }

  /**
   * Continues a text for as long as the stream is read. Each element is a token, with any space
   * that goes before it.
   *
   * @param temperature 1 samples from the model as it is, and 0 takes the likeliest token
   */
  public Stream<String> generate(String prompt, double temperature, long seed) {
    if (!(instance.network() instanceof Generative generative)) {
      throw new BadInputException(
          "a model for the task '"
              + info().task()
              + "' cannot continue a text; use predict or eval");
    }
    Supplier<String> next =
        instance.infer(
            () -> generative.continuation(prompt, temperature, Seeds.random(seed, "sampling", 0)));
    ExclusiveUse use = new ExclusiveUse("continuation");
    return Stream.generate(() -> use.run(() -> instance.infer(next)));
  }

  /**
   * Starts a sequence to be read one element at a time.
   *
   * @param element {@code String.class} for tokens, or {@code double[].class} for readings
   * @throws BadInputException if the model must see a whole sequence, or reads other elements
   */
  @SuppressWarnings("unchecked") // The network's own class of element is compared first.
  public <I> Feed<I> feed(Class<I> element) {
    String subject = "a model for the task '" + info().task() + "'";
    if (!(instance.network() instanceof Incremental<?> incremental)) {
      throw new BadInputException(subject + " needs each input whole; use predict");
    }
    if (incremental.element() != element) {
      throw new BadInputException(
          subject
              + " is not fed "
              + element.getSimpleName()
              + "; ask for "
              + incremental.element().getSimpleName());
    }
    return new Feed<>(instance, instance.infer(((Incremental<I>) incremental)::start));
  }

  /**
   * How many numbers of the runtime's memory it holds, for its weights and for the largest calls
   * that have run at once. Each takes 4 bytes, or 8 on a 64-bit runtime. Closing frees them all.
   */
  public long heldNumbers() {
    return instance.engine().reservedElements();
  }

  /** Writes the model file. Whatever happens, an earlier file there is either whole or replaced. */
  public void save(Path file) {
    new ModelFile(manifest, Weights.of(instance.engine()), memory).write(file);
  }

  @Override
  public void close() {
    instance.close();
  }

  private Source resolve(Source source) {
    return Generated.resolve(
        source, instance.assembler(), Seeds.random(DataSpec.seedOf(info()), Corpus.TEST, 0));
  }

  private static Source source(String inputs) {
    String line = FINAL_BREAK.matcher(inputs).replaceFirst("");
    return line.indexOf('\n') < 0 ? Source.ofTyped(INPUT, line) : Source.ofText(INPUT, inputs);
  }
}
