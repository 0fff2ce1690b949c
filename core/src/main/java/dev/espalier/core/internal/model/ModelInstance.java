package dev.espalier.core.internal.model;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Optimizer;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.task.Embeddable;
import dev.espalier.api.task.Network;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Task;
import dev.espalier.api.task.Vectors;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Parameter;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.wiring.Assembler;
import dev.espalier.core.internal.wiring.Catalog;
import dev.espalier.core.internal.wiring.Settings;
import dev.espalier.core.internal.wiring.TrainOptions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A task and its network on an engine and a runtime, both of which it owns. */
public final class ModelInstance<E> implements AutoCloseable {
  private final Installation installation;
  private final Recipe recipe;
  private final Assembler assembler;
  private final TensorRuntime runtime;
  private final Engine engine;
  private final Task<E> task;
  private final TrainOptions options;
  private final PartRates rates;

  /** Closing waits for other threads, since native code would read the memory that it frees. */
  private final ReadWriteLock use = new ReentrantReadWriteLock();

  private @Nullable Network<E> network;

  /**
   * What to build.
   *
   * @param layers settings, of which the first counts most
   */
  public record Recipe(String task, String model, long seed, List<Map<String, String>> layers) {}

  /** Builds the task, but not yet its network. */
  @SuppressWarnings("unchecked") // The task alone makes and takes its examples, whatever E is.
  public ModelInstance(Installation installation, Recipe recipe, StartingWeights start) {
    this.installation = installation;
    this.recipe = recipe;
    assembler = installation.assembler(recipe.layers());
    options = assembler.settings().resolve(Catalog.TRAIN, TrainOptions.class);
    rates = new PartRates(options);
    runtime = assembler.create(TensorRuntime.class, installation.runtime());
    engine = new Engine(runtime, recipe.seed(), start);
    try {
      task =
          (Task<E>)
              assembler.task(recipe.task(), recipe.model(), rates.applyTo(engine.parameters()));
    } catch (RuntimeException | Error e) {
      engine.close();
      runtime.close();
      throw e;
    }
  }

  public void build(Preparation preparation) {
    network = task.build(preparation);
  }

  /** Builds the network and its optimizer, after which it is known which options are used. */
  public Optimizer buildForTraining(Preparation preparation) {
    build(preparation);
    rates.requireParts(engine.declared());
    if (options.epochs() > 0
        && !engine.declared().isEmpty()
        && engine.declared().stream().allMatch(each -> rates.freezes(each.path()))) {
      throw new BadInputException("every part of the model is frozen; leave one to be trained");
    }
    return optimizer();
  }

  public Optimizer optimizer() {
    return assembler.create(Optimizer.class, options.optimizer());
  }

  public Assembler assembler() {
    return assembler;
  }

  public Installation installation() {
    return installation;
  }

  public Recipe recipe() {
    return recipe;
  }

  public Settings settings() {
    return assembler.settings();
  }

  public Engine engine() {
    return engine;
  }

  public Task<E> task() {
    return task;
  }

  public TrainOptions options() {
    return options;
  }

  public Network<E> network() {
    return Objects.requireNonNull(network, "the network has not been built");
  }

  public <T> T infer(Supplier<T> computation) {
    return inPass(pass -> computation.get());
  }

  public <T> T inPass(Function<Pass, T> computation) {
    use.readLock().lock();
    try (Pass pass = engine.inference()) {
      return computation.apply(pass);
    } finally {
      use.readLock().unlock();
    }
  }

  public void calibrate(List<E> training, int epochs) {
    assign(infer(() -> network().calibrate(training, epochs)));
  }

  /** Gives parameters values that no gradient found, unless the user has frozen them. */
  public void assign(Map<Tensor, double[]> fitted) {
    fitted.forEach(
        (tensor, values) -> {
          if (!(tensor instanceof Parameter parameter)) {
            throw new IllegalStateException("only parameters can be calibrated");
          }
          if (!rates.freezes(parameter.path())) {
            parameter.assign(values);
          }
        });
  }

  public List<Prediction> predict(List<E> batch) {
    return oneForEach(batch, infer(() -> network().predict(batch)), "predictions");
  }

  /** The network, if it can give vectors. */
  @SuppressWarnings("unchecked") // A network embeds its own kind of example.
  public Embeddable<E> embeddable() {
    if (network() instanceof Embeddable<?> embeddable) {
      return (Embeddable<E>) embeddable;
    }
    throw new BadInputException(
        "the task '" + recipe.task() + "' does not give its encoder's vectors; use predict");
  }

  public List<Vectors> embed(List<E> batch) {
    return oneForEach(batch, infer(() -> embeddable().vectors(batch)), "vectors");
  }

  private static <A> List<A> oneForEach(List<?> batch, List<A> answers, String kind) {
    if (answers.size() != batch.size()) {
      throw new IllegalStateException(
          "the task gave " + answers.size() + " " + kind + " for " + batch.size() + " inputs");
    }
    return answers;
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
