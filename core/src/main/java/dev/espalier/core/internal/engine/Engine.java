package dev.espalier.core.internal.engine;

import dev.espalier.api.Constraint;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.TensorRuntime;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One model's parameters on one runtime, and the passes that compute with them. Any number of
 * threads may each run an inference pass at once, while nothing changes the parameters.
 */
public final class Engine implements AutoCloseable {
  /** Shapes that vary with the input make new programs without end, so the cache has a bound. */
  private static final int MAX_PROGRAMS = 4096;

  final TensorRuntime runtime;
  final Primitives primitives;
  final Slabs slabs;
  final Factors factors;

  private final long seed;
  private final Function<String, double @Nullable []> stored;
  private final Map<String, Parameter> declared = new LinkedHashMap<>();
  private final Map<String, List<String>> tables = new HashMap<>();
  private final Map<Program.Signature, Program> programs = new ConcurrentHashMap<>();
  private final Arena parameterMemory;
  private final Arena factorMemory;

  @SuppressWarnings("ThreadLocalUsage") // Models must not share passes; each pass removes itself.
  private final ThreadLocal<@Nullable Pass> current = new ThreadLocal<>();

  private volatile boolean open = true;

  public Engine(TensorRuntime runtime, long seed) {
    this(runtime, seed, path -> null);
  }

  /**
   * Starts with no parameters. The runtime stays the caller's to close.
   *
   * @param stored gives a parameter's values by its path, or null to have it initialised
   */
  public Engine(TensorRuntime runtime, long seed, Function<String, double @Nullable []> stored) {
    this.runtime = runtime;
    this.seed = seed;
    this.stored = stored;
    primitives = new Primitives(runtime);
    slabs = new Slabs(runtime);
    parameterMemory = new Arena(slabs);
    factorMemory = new Arena(slabs);
    factors = new Factors(runtime, factorMemory);
  }

  public Parameters parameters() {
    return new Declarations("", 1, null);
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
    return slabs.elements();
  }

  @Override
  public void close() {
    open = false;
    factors.clear();
    slabs.close();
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

  void weightsChanged() {
    factors.clear();
    factorMemory.release();
    Pass pass = current.get();
    if (pass != null) {
      pass.factors.clear();
    }
  }

  Program program(Program.Signature signature) {
    if (programs.size() > MAX_PROGRAMS) {
      programs.clear();
    }
    return programs.computeIfAbsent(signature, Program::new);
  }

  private final class Declarations implements Parameters {
    private final String prefix;
    private final double rateFactor;
    private final @Nullable Constraint constraint;

    Declarations(String prefix, double rateFactor, @Nullable Constraint constraint) {
      this.prefix = prefix;
      this.rateFactor = rateFactor;
      this.constraint = constraint;
    }

    @Override
    public Tensor create(String name, int rows, int columns, Initializer initializer) {
      String path = prefix + name;
      if (declared.containsKey(path)) {
        throw new IllegalArgumentException("the parameter " + path + " is declared twice");
      }
      double[] values = stored.apply(path);
      if (values == null) {
        // Seeded by the path, so that adding a parameter does not change the others.
        long own = new SplittableRandom(seed).nextLong() + path.hashCode();
        values = initializer.values(rows, columns, new SplittableRandom(own).split());
      }
      Parameter parameter =
          new Parameter(
              Engine.this, path, parameterMemory.allocate(rows, columns), rateFactor, constraint);
      parameter.assign(values);
      declared.put(path, parameter);
      return parameter;
    }

    @Override
    public List<String> table(String name, Supplier<List<String>> entries) {
      List<String> table = List.copyOf(entries.get());
      if (tables.putIfAbsent(prefix + name, table) != null) {
        throw new IllegalArgumentException("the table " + prefix + name + " is declared twice");
      }
      return table;
    }

    @Override
    public Scope scope() {
      return currentPass();
    }

    @Override
    public Parameters child(String name) {
      return new Declarations(prefix + name + ".", rateFactor, constraint);
    }

    @Override
    public Parameters atRate(double factor) {
      if (!Double.isFinite(factor) || factor < 0) {
        throw new IllegalArgumentException("a rate cannot be multiplied by " + factor);
      }
      return new Declarations(prefix, rateFactor * factor, constraint);
    }

    @Override
    public Parameters constrained(Constraint inner) {
      Constraint outer = constraint;
      return new Declarations(
          prefix,
          rateFactor,
          outer == null
              ? inner
              : (weight, gradient, proposed, rate) ->
                  outer.apply(
                      weight, gradient, inner.apply(weight, gradient, proposed, rate), rate));
    }
  }
}
