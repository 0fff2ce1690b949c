package dev.espalier.testkit;

import static dev.espalier.api.Tensors.concat;

import dev.espalier.api.Encoder;
import dev.espalier.api.Initializer;
import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tree;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Gradients;
import dev.espalier.core.internal.engine.run.Parameter;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.layers.Linear;
import dev.espalier.nd4j.Nd4jRuntime;
import dev.espalier.simd.SimdRuntime;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * A model on an engine of its own, with its parameters open to a test.
 *
 * <pre>{@code
 * try (var harness = Harness.exact(parameters -> new LayerNorm(parameters, 3)).randomise(1)) {
 *   Tensor x = harness.variable("x", 2, 3);
 *   harness.checkGradients((norm, scope) -> norm.apply(x));
 * }
 * }</pre>
 */
public final class Harness<M> implements AutoCloseable {
  private static final long SEED = 1;
  private static final double NOISE = 0.3;

  private final TensorRuntime runtime;
  private final Engine engine;
  private final M model;

  private Harness(TensorRuntime runtime, long seed, Function<Parameters, M> factory) {
    this.runtime = runtime;
    this.engine = new Engine(runtime, seed);
    try {
      this.model = factory.apply(engine.parameters());
    } catch (RuntimeException failure) {
      runtime.close();
      throw failure;
    }
  }

  /** In 64 bits on ND4J, where each operation takes some tens of microseconds. */
  public static <M> Harness<M> exact(Function<Parameters, M> factory) {
    return on(Nd4jRuntime.float64(), SEED, factory);
  }

  /** In 32 bits on the default runtime. The parameters start as they do in {@link #exact}. */
  public static <M> Harness<M> simd(Function<Parameters, M> factory) {
    return on(new SimdRuntime(new Threads(1)), SEED, factory);
  }

  /** On any runtime, which the harness will close. */
  public static <M> Harness<M> on(
      TensorRuntime runtime, long seed, Function<Parameters, M> factory) {
    return new Harness<>(runtime, seed, factory);
  }

  public M model() {
    return model;
  }

  /** Declares one more parameter, uniform between -1 and 1: an input whose gradient matters. */
  public Tensor variable(String path, int rows, int columns) {
    return engine.parameters().create(path, rows, columns, Initializer.uniform(1));
  }

  /** Adds noise to every trainable parameter, since biases of zero and gains of one hide faults. */
  public Harness<M> randomise(long seed) {
    for (Parameter parameter : trainable()) {
      double[] values = parameter.values();
      double[] noise = Plain.random(1, values.length, 31 * seed + parameter.path().hashCode())[0];
      parameter.assign(Plain.add(values, Plain.scale(NOISE, noise)));
    }
    return this;
  }

  /** Every parameter's path, in the order of creation. */
  public List<String> paths() {
    return engine.declared().stream().map(Parameter::path).toList();
  }

  /** A copy of a parameter's values, row by row. */
  public double[] vector(String path) {
    return parameter(path).values();
  }

  /** A copy of a parameter's rows. */
  public double[][] matrix(String path) {
    return Plain.rows(parameter(path));
  }

  /** Replaces a parameter's values, row by row. */
  public void set(String path, double... values) {
    parameter(path).assign(values);
  }

  /** What the {@link Linear} at a path makes of a vector, by plain loops. */
  public double[] linear(String path, double[] x) {
    double[] product = Plain.matmul(x, matrix(path + ".weight"));
    return paths().contains(path + ".bias") ? Plain.add(product, vector(path + ".bias")) : product;
  }

  /** What the model, an encoder that follows trees, makes of each node of one: row by row. */
  public double[] nodes(double[][] words, Tree tree) {
    return infer(
        (m, scope) -> {
          Sequences input = new Sequences(Plain.tensor(scope, words), Packing.of(words.length));
          return ((Encoder) m)
              .encode(input.withTrees(List.of(tree)))
              .nodes()
              .orElseThrow()
              .values();
        });
  }

  /** Runs a function outside training. Its tensors die with the scope, so return their values. */
  public <R> R infer(BiFunction<M, Scope, R> function) {
    try (Pass pass = engine.inference()) {
      return function.apply(model, pass);
    }
  }

  /** Runs a function in training, with dropout that follows from the seed. */
  public <R> R train(long seed, BiFunction<M, Scope, R> function) {
    return inTraining(seed, function::apply);
  }

  <R> R inTraining(long seed, BiFunction<M, Pass, R> function) {
    try (Pass pass = engine.training(seed)) {
      return function.apply(model, pass);
    }
  }

  /**
   * By path, the gradient of a function's result and of the losses that it adds. A result of more
   * than one element is first summed with random weights that depend only on its shape.
   */
  public Map<String, double[]> gradients(BiFunction<M, Scope, Tensor> function) {
    return inTraining(
        SEED,
        (m, pass) -> {
          Gradients gradients = pass.backward(scalar(function.apply(m, pass)));
          Map<String, double[]> byPath = new LinkedHashMap<>();
          trainable().forEach(parameter -> byPath.put(parameter.path(), gradients.of(parameter)));
          return byPath;
        });
  }

  /**
   * Asserts that {@link #gradients} agrees with central differences, for every trainable parameter.
   * Every run has the same dropout. It needs 64 bits: see {@link #exact}.
   */
  public void checkGradients(BiFunction<M, Scope, Tensor> function) {
    DoubleSupplier loss =
        () ->
            inTraining(
                SEED, (m, pass) -> pass.withAddedLosses(scalar(function.apply(m, pass))).value());
    new GradientCheck(trainable(), gradients(function), loss).run();
  }

  /** A [1, 1] loss, plus the terms that {@link Scope#addLoss} has collected in its scope. */
  public static Tensor withAddedLosses(Tensor loss) {
    return ((Pass) loss.scope()).withAddedLosses(loss);
  }

  /** All the elements of some tensors in one row, so that several results can be checked as one. */
  public static Tensor flatten(List<Tensor> tensors) {
    return concat(tensors.stream().map(t -> t.reshape(1, t.rows() * t.columns())).toList());
  }

  @Override
  public void close() {
    engine.close();
    runtime.close();
  }

  private static Tensor scalar(Tensor result) {
    if (result.rows() == 1 && result.columns() == 1) {
      return result;
    }
    double[][] weights = Plain.random(result.rows(), result.columns(), SEED);
    return result.times(Plain.tensor(result.scope(), weights)).sum();
  }

  private List<Parameter> trainable() {
    return engine.declared().stream().filter(Parameter::trainable).toList();
  }

  private Parameter parameter(String path) {
    return engine.declared().stream()
        .filter(parameter -> parameter.path().equals(path))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no parameter " + path + " in " + paths()));
  }
}
