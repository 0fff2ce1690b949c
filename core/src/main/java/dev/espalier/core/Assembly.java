package dev.espalier.core;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Optimizer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.core.internal.Assembler;
import dev.espalier.core.internal.Catalog;
import dev.espalier.core.internal.TrainOptions;
import dev.espalier.core.internal.engine.Engine;
import dev.espalier.core.internal.engine.Parameter;
import dev.espalier.core.internal.engine.Pass;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A task and its network on an engine and a runtime, both of which it owns. */
final class Assembly<E> implements AutoCloseable {
  private final Assembler assembler;
  private final TensorRuntime runtime;
  private final Engine engine;
  private final Task<E> task;
  private final TrainOptions options;
  private final long seed;

  /** Closing waits for other threads, since native code would read the memory that it frees. */
  private final ReadWriteLock use = new ReentrantReadWriteLock();

  private @Nullable Network<E> network;

  /** What to assemble. */
  record Plan(String task, String model, String runtime, long seed) {}

  /**
   * Builds the task, but not yet its network.
   *
   * @param origin may give the engine's parameters other values than their initializers'
   */
  @SuppressWarnings("unchecked") // The task alone makes and takes its examples, whatever E is.
  Assembly(Assembler assembler, Plan plan, UnaryOperator<Parameters> origin) {
    this.assembler = assembler;
    seed = plan.seed();
    options = assembler.settings().resolve(Catalog.TRAIN, TrainOptions.class);
    runtime = assembler.create(TensorRuntime.class, plan.runtime());
    engine = new Engine(runtime, plan.seed());
    try {
      task = (Task<E>) assembler.task(plan.task(), plan.model(), origin.apply(engine.parameters()));
    } catch (RuntimeException | Error e) {
      engine.close();
      runtime.close();
      throw e;
    }
  }

  void build(Preparation preparation) {
    network = task.build(preparation);
  }

  Optimizer optimizer() {
    return assembler.create(Optimizer.class, options.optimizer());
  }

  Assembler assembler() {
    return assembler;
  }

  long seed() {
    return seed;
  }

  Engine engine() {
    return engine;
  }

  Task<E> task() {
    return task;
  }

  TrainOptions options() {
    return options;
  }

  Network<E> network() {
    return Objects.requireNonNull(network, "the network has not been built");
  }

  <T> T infer(Supplier<T> computation) {
    return inPass(pass -> computation.get());
  }

  <T> T inPass(Function<Pass, T> computation) {
    use.readLock().lock();
    try (Pass pass = engine.inference()) {
      return computation.apply(pass);
    } finally {
      use.readLock().unlock();
    }
  }

  void calibrate(List<E> training, int epochs) {
    Map<Tensor, double[]> fitted = infer(() -> network().calibrate(training, epochs));
    fitted.forEach(
        (tensor, values) -> {
          if (!(tensor instanceof Parameter parameter)) {
            throw new IllegalStateException("only parameters can be calibrated");
          }
          parameter.assign(values);
        });
  }

  Scores evaluate(Source source) {
    try (Stream<E> examples = task.read(source, Purpose.LABELLED)) {
      return evaluate(examples).orElseThrow(() -> Dataset.empty(source));
    }
  }

  /** Gives no scores if there are no examples. */
  Optional<Scores> evaluate(Stream<E> examples) {
    Evaluation<E> evaluation = new Evaluation<>(this, infer(network()::scorer));
    Batcher<E> batcher = new Batcher<>(options.batch(), evaluation::add);
    examples.forEachOrdered(batcher::add);
    batcher.flush();
    return evaluation.scores();
  }

  void predict(Source source, Consumer<Prediction> answers) {
    try (Overlap overlap =
        new Overlap(assembler.threads(), () -> engine.reservedElements() * Float.BYTES)) {
      Batcher<E> batcher =
          new Batcher<>(options.batch(), batch -> overlap.submit(() -> answer(batch, answers)));
      // No answer is held back while reading waits, as at a terminal.
      Runnable catchUp =
          () -> {
            batcher.flush();
            overlap.drain();
          };
      try (Stream<E> inputs =
          task.read(source.through(in -> new BeforeWaits(in, catchUp)), Purpose.UNLABELLED)) {
        inputs.forEachOrdered(batcher::add);
      } catch (BadInputException | UncheckedIOException e) {
        // The inputs before a bad one still get their answers.
        catchUp.run();
        throw e;
      }
      catchUp.run();
    }
  }

  /**
   * Returns what gives the answers. If the model refuses an input, those before it still get
   * theirs.
   */
  private Runnable answer(List<E> batch, Consumer<Prediction> answers) {
    try {
      List<Prediction> predictions = predict(batch);
      return () -> predictions.forEach(answers);
    } catch (BadInputException refusal) {
      return () -> batch.forEach(input -> predict(List.of(input)).forEach(answers));
    }
  }

  List<Prediction> predict(List<E> batch) {
    List<Prediction> predictions = infer(() -> network().predict(batch));
    if (predictions.size() != batch.size()) {
      throw new IllegalStateException(
          "the task gave " + predictions.size() + " predictions for " + batch.size() + " inputs");
    }
    return predictions;
  }

  @Override
  public void close() {
    use.writeLock().lock();
    try {
      engine.close();
      runtime.close();
    } finally {
      use.writeLock().unlock();
    }
  }
}
