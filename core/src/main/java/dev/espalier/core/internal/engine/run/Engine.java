package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.StartingWeights;
import dev.espalier.api.runtime.Buffer;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.NarrowWeights;
import dev.espalier.api.runtime.TensorRuntime;
import dev.espalier.core.internal.engine.compile.Programs;
import dev.espalier.core.internal.engine.compile.Repertoire;
import dev.espalier.core.internal.engine.memory.Arena;
import dev.espalier.core.internal.engine.memory.Factors;
import dev.espalier.core.internal.engine.memory.Primitives;
import dev.espalier.core.internal.engine.memory.Slabs;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * One model's parameters on one runtime, and the passes that compute with them. Any number of
 * threads may each run an inference pass at once, while nothing changes the parameters.
 */
public final class Engine implements AutoCloseable {

  final TensorRuntime runtime;
  final Primitives primitives;
  private final Slabs slabs;
  final Factors factors;

  /** Those that training reads and never changes. */
  final Factors frozenFactors;

  final Programs programs;

  private final long seed;
  private final StartingWeights start;
  private final Map<String, Parameter> declared = new LinkedHashMap<>();
  private final Map<String, List<String>> tables = new HashMap<>();
  private final Arena parameterMemory;
  private final List<Buffer> narrowBuffers = new ArrayList<>();
  private long narrowBytes;

  @SuppressWarnings("ThreadLocalUsage") // Models must not share passes; each pass removes itself.
  private final ThreadLocal<@Nullable Pass> current = new ThreadLocal<>();

  private volatile boolean open = true;

  public Engine(TensorRuntime runtime, long seed) {
    this(runtime, seed, StartingWeights.Declaration::initializer);
  }

  /**
   * Starts with no parameters. The runtime stays the caller's to close.
   *
   * @param start has the last word on every parameter's first values, and on every table
   */
  public Engine(TensorRuntime runtime, long seed, StartingWeights start) {
    this.runtime = runtime;
    this.seed = seed;
    this.start = start;
    programs = new Programs(Repertoire.of(runtime));
    primitives = new Primitives(runtime);
    slabs = new Slabs(runtime);
    parameterMemory = new Arena(slabs);
    factors = new Factors(runtime, new Arena(slabs));
    frozenFactors = new Factors(runtime, new Arena(slabs));
  }

  public Parameters parameters() {
    return new Declarations(this, "", 1, null, null);
  }

  /** The parameters, in the order of their creation. */
  public List<Parameter> declared() {
    return List.copyOf(declared.values());
  }

  /** The tables that were declared beside the parameters, by path. */
  public Map<String, List<String>> tables() {
    return Map.copyOf(tables);
  }

  /** Opens a pass on this thread, with no dropout and no gradients. */
  public Pass inference() {
    return begin(false, seed);
  }

  /** Opens a pass on this thread, whose dropout follows from {@code passSeed}. */
  public Pass training(long passSeed) {
    return begin(true, passSeed);
  }

  /** How many numbers' worth of the runtime's memory this engine holds. */
  public long reservedElements() {
    return slabs.elements() + narrowBytes / Float.BYTES;
  }

  public TensorRuntime runtime() {
    return runtime;
  }

  public Primitives primitives() {
    return primitives;
  }

  public Programs programs() {
    return programs;
  }

  /** Memory that outlasts passes, until the caller releases it. */
  public Arena newArena() {
    return new Arena(slabs);
  }

  @Override
  public void close() {
    open = false;
    factors.clear();
    frozenFactors.clear();
    slabs.close();
    narrowBuffers.forEach(Buffer::close);
  }

  private Pass begin(boolean training, long passSeed) {
    requireOpen();
    if (current.get() != null) {
      throw new IllegalStateException("this thread already has a pass open on this model");
    }
    Pass pass = new Pass(this, new Arena(slabs), training, passSeed);
    current.set(pass);
    return pass;
  }

  /** Sets this thread's pass aside while an inference pass runs. */
  <R> R apart(Function<Scope, R> computation) {
    Pass outer = currentPass();
    current.remove();
    try (Pass inner = inference()) {
      return computation.apply(inner);
    } finally {
      current.set(outer);
    }
  }

  Pass currentPass() {
    Pass pass = current.get();
    if (pass == null) {
      throw new IllegalStateException(
          "tensors can be computed only while a model runs, not while it is built");
    }
    return pass;
  }

  void passClosed() {
    current.remove();
  }

  void requireOpen() {
    if (!open) {
      throw new IllegalStateException("the model has been closed");
    }
  }

  /** Forgets the weights that were prepared for products. */
  public void weightsChanged() {
    frozenFactors.release();
    trainedWeightsChanged();
  }

  /** The same, but for those that are frozen. */
  public void trainedWeightsChanged() {
    factors.release();
    Pass pass = current.get();
    if (pass != null) {
      pass.factors.clear();
    }
  }

  Parameter declare(StartingWeights.Declaration declaration, Declarations place) {
    String path = declaration.path();
    if (declared.containsKey(path)) {
      throw new IllegalArgumentException("the parameter " + path + " is declared twice");
    }
    int rows = declaration.rows();
    int columns = declaration.columns();
    // Seeded by the path, so that adding a parameter does not change the others.
    long own = new SplittableRandom(seed).nextLong() + path.hashCode();
    Supplier<RandomGenerator> random = () -> new SplittableRandom(own).split();
    Initializer initializer = start.initializer(declaration);
    Optional<NarrowWeights> narrow = Optional.empty();
    Optional<FloatBuffer> floats = Optional.empty();
    if (initializer instanceof CompactInitializer compact) {
      narrow = compact.narrow(rows, columns, random.get());
      floats = compact.floats();
    }
    Parameter parameter;
    if (narrow.isPresent()) {
      parameter = new Parameter(this, path, hold(narrow.get()), null, narrow.get());
    } else {
      Matrix memory = parameterMemory.allocate(rows, columns);
      parameter = new Parameter(this, path, memory, place, null);
      if (floats.isPresent()) {
        runtime.write(floats.get(), memory);
      } else {
        parameter.assign(initializer.values(rows, columns, random.get()));
      }
    }
    declared.put(path, parameter);
    return parameter;
  }

  private Matrix hold(NarrowWeights weights) {
    Optional<Buffer> buffer = runtime.hold(weights);
    if (buffer.isEmpty()) {
      Matrix wide = parameterMemory.allocate(weights.rows(), weights.columns());
      runtime.write(weights.values(), wide);
      return wide;
    }
    narrowBuffers.add(buffer.get());
    narrowBytes +=
        weights.elements().remaining() + (long) Float.BYTES * weights.scales().remaining();
    return Matrix.dense(buffer.get(), 0, weights.rows(), weights.columns());
  }

  List<String> declareTable(String path, Supplier<List<String>> entries) {
    List<String> table = List.copyOf(start.table(path).orElseGet(entries));
    if (tables.putIfAbsent(path, table) != null) {
      throw new IllegalArgumentException("the table " + path + " is declared twice");
    }
    return table;
  }
}
