package dev.espalier.core.internal.engine;

import dev.espalier.api.Recurrence;
import dev.espalier.api.RowStore;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.core.internal.engine.Operation.Origin;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;

/** The engine's {@link Scope}: one forward computation and, in training, its gradients. */
public final class Pass implements Scope, AutoCloseable {
  final Engine engine;
  final Tape tape = new Tape(this);
  final Moves moves;
  final Factors factors;

  private final Arena arena;
  private final boolean training;
  private final SplittableRandom random;
  private final Map<Object, Tensor> computedOnce = new HashMap<>();
  private final List<Tensor> addedLosses = new ArrayList<>();
  private final Map<String, Tally> tallies = new LinkedHashMap<>();
  private boolean tracing;
  private boolean open = true;

  Pass(Engine engine, Arena arena, boolean training, long seed) {
    this.engine = engine;
    this.arena = arena;
    this.training = training;
    this.random = new SplittableRandom(seed);
    this.moves = new Moves(this);
    this.factors = new Factors(engine.runtime, arena);
  }

  /** Takes the gradient of a [1, 1] loss, with the terms that {@link #addLoss} has collected. */
  public Gradients backward(Tensor loss) {
    if (!training) {
      throw new IllegalStateException("an inference pass keeps no gradients");
    }
    Stored total = Eager.of(withAddedLosses(loss)).stored();
    if (total.rows() != 1 || total.columns() != 1) {
      throw new IllegalArgumentException("a loss is [1, 1], not " + total);
    }
    if (total.tracked()) {
      tape.gradient(total).add(engine.primitives.fill(allocate(1, 1), 1));
    }
    tape.rewind();
    return new Gradients(this);
  }

  /** The sum that {@link #backward} takes the gradient of. */
  public Tensor withAddedLosses(Tensor loss) {
    return addedLosses.stream().reduce(loss, Tensor::plus);
  }

  public Map<String, Tally> tallies() {
    return Collections.unmodifiableMap(tallies);
  }

  @Override
  public boolean training() {
    return training;
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  @Override
  public Tensor constant(int rows, int columns, double... values) {
    if (values.length != (long) rows * columns) {
      throw new IllegalArgumentException(
          values.length + " values for [" + rows + ", " + columns + "]");
    }
    Matrix matrix = allocate(rows, columns);
    engine.runtime.write(values, matrix);
    return untracked(matrix);
  }

  @Override
  public Tensor filled(int rows, int columns, double value) {
    return untracked(engine.primitives.fill(allocate(rows, columns), value));
  }

  @Override
  public Tensor concat(List<Tensor> parts) {
    for (Tensor part : parts) {
      if (part instanceof Symbol symbol) {
        return symbol.trace().concat(parts);
      }
    }
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Trace trace = Trace.over(this, parts);
    return trace.run(trace.concat(parts));
  }

  @Override
  public Tensor stack(List<Tensor> parts) {
    return parts.size() == 1 ? parts.get(0) : moves.stack(stored(parts));
  }

  @Override
  public List<Tensor> fuse(List<Tensor> inputs, UnaryOperator<List<Tensor>> equations) {
    if (tracing || inputs.stream().anyMatch(Symbol.class::isInstance)) {
      return equations.apply(inputs);
    }
    Trace trace = Trace.over(this, inputs);
    List<Tensor> symbols =
        Lists.map(inputs, input -> input.rows() == trace.rows ? trace.lift(input) : input);
    return trace.run(traced(() -> equations.apply(symbols)));
  }

  @Override
  public Step unroll(Schedule schedule, List<Tensor> inputs, State given, Recurrence recurrence) {
    if (Set.copyOf(Lists.map(given.parts(), Tensor::rows)).size() != 1) {
      throw new IllegalArgumentException("a state needs parts, all with the same rows: " + given);
    }
    Dependencies dependencies = new Dependencies(schedule, given.get(0).rows());
    Trace trace =
        new Trace(
            this,
            schedule.rows(),
            training ? new RecurrentDropout(recurrence, dependencies) : null);
    List<Tensor> symbols = Lists.map(inputs, trace::lift);
    List<State> sources = new ArrayList<>();
    for (int link = 0; link < schedule.links().size(); link++) {
      List<Tensor> parts = new ArrayList<>();
      for (Tensor part : given.parts()) {
        int index = link * given.size() + parts.size();
        parts.add(trace.symbol(trace.graph.leaf(Origin.SOURCE, index, part.columns())));
      }
      sources.add(new State(parts));
    }
    Step step = traced(() -> recurrence.step(symbols, sources));
    if (!widths(step.state()).equals(widths(given))) {
      throw new IllegalStateException(
          "the step returns a state of widths "
              + widths(step.state())
              + " in place of "
              + widths(given));
    }

    List<Tensor> results = new ArrayList<>(step.state().parts());
    results.add(step.output());
    Program program = trace.compile(results, given.size(), false);
    Ordering ordering =
        new Ordering(
            dependencies,
            engine.runtime.shards(program.forward.loopWeights(), dependencies.groupCount()));
    IdentityHashMap<Tensor, Tensor> restored = new IdentityHashMap<>(results.size());
    List<Tensor> all =
        Lists.map(
            new Execution(trace, program, ordering).forward(stored(given.parts())),
            t -> restored.computeIfAbsent(t, key -> new Reordered(Eager.of(key), ordering.places)));
    return new Step(all.get(given.size()), new State(all.subList(0, given.size())));
  }

  @Override
  public RowStore store(int capacity, int columns) {
    return new GrowingRows(this, capacity, columns);
  }

  @Override
  public Tensor once(Object key, Supplier<Tensor> computation) {
    Tensor tensor = computedOnce.get(key);
    if (tensor == null) {
      tensor = computation.get();
      computedOnce.put(key, tensor);
    }
    return tensor;
  }

  @Override
  public <R> R apart(Function<Scope, R> computation) {
    return engine.apart(computation);
  }

  @Override
  public void addLoss(Tensor term) {
    addedLosses.add(term);
  }

  @Override
  public void tally(String metric, double numerator, double denominator) {
    tallies.merge(metric, new Tally(numerator, denominator), Tally::plus);
  }

  @Override
  public void close() {
    if (open) {
      open = false;
      arena.release();
      engine.passClosed();
    }
  }

  private <T> T traced(Supplier<T> equations) {
    boolean outer = tracing;
    tracing = true;
    try {
      return equations.get();
    } finally {
      tracing = outer;
    }
  }

  private static List<Integer> widths(State state) {
    return Lists.map(state.parts(), Tensor::columns);
  }

  private static List<Stored> stored(List<Tensor> tensors) {
    return Lists.map(tensors, tensor -> Eager.of(tensor).stored());
  }

  boolean drops(double probability) {
    if (!(probability >= 0 && probability < 1)) {
      throw new IllegalArgumentException("a dropout of " + probability + " is not in [0, 1)");
    }
    return training && probability > 0;
  }

  Tensor mask(int rows, int columns, double probability) {
    Matrix mask = allocate(rows, columns);
    engine.runtime.mask(mask, probability, random.nextInt());
    return untracked(mask);
  }

  /** Outside training, weights do not change, so their prepared form outlives the pass. */
  Factor factor(List<Stored> weights, boolean transposed, boolean stacked) {
    boolean lasting = !training && weights.stream().allMatch(Stored::lasting);
    return (lasting ? engine.factors : factors)
        .get(Lists.map(weights, Stored::matrix), transposed, stacked);
  }

  Computed untracked(Matrix matrix) {
    return new Computed(this, matrix, false, false);
  }

  Matrix allocate(int rows, int columns) {
    requireOpen();
    return arena.allocate(rows, columns);
  }

  void requireOpen() {
    if (!open) {
      throw new IllegalStateException(
          "the scope of this tensor has closed; to keep its values, copy them out first");
    }
  }
}
