package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Links;
import dev.espalier.api.Recurrence;
import dev.espalier.api.RowStore;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.core.internal.engine.compile.Program;
import dev.espalier.core.internal.engine.graph.Lists;
import dev.espalier.core.internal.engine.memory.Arena;
import dev.espalier.core.internal.engine.memory.Factors;
import dev.espalier.core.internal.engine.trace.Trace;
import dev.espalier.core.internal.engine.trace.TracingScope;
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
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/** The engine's {@link Scope}: one forward computation and, in training, its gradients. */
public final class Pass extends TracingScope implements AutoCloseable {
  final Engine engine;
  final Tape tape = new Tape(this);
  final Moves moves;
  final Factors factors;

  private final Arena arena;
  private final boolean training;
  private final SplittableRandom random;

  private final List<Tensor> addedLosses = new ArrayList<>();
  private final Map<String, Tally> tallies = new LinkedHashMap<>();

  private final Map<Matrix, Matrix> widened = new HashMap<>();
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

  public Engine engine() {
    return engine;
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
  public Tensor stack(List<Tensor> parts) {
    return parts.size() == 1 ? parts.get(0) : moves.stack(stored(parts));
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
            training ? new RecurrentDropout(this, recurrence, dependencies) : null);
    List<Tensor> symbols = Lists.map(inputs, trace::input);
    List<State> sources = new ArrayList<>();
    for (int link = 0; link < schedule.links().size(); link++) {
      List<Tensor> parts = new ArrayList<>();
      for (Tensor part : given.parts()) {
        int index = link * given.size() + parts.size();
        parts.add(trace.source(index, part.columns()));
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
    Program program = engine.programs.of(trace.graph(results), given.size());
    long weights = program.forward().loopWeights();
    Ordering ordering =
        weights == 0 && engine.runtime.sweepsRowByRow(given.get(0).columns())
            ? new Ordering(dependencies)
            : new Ordering(dependencies, engine.runtime.shards(weights, dependencies.groupCount()));
    IdentityHashMap<Tensor, Tensor> restored = new IdentityHashMap<>(results.size());
    List<Tensor> all =
        Lists.map(
            new Execution(this, trace, program, ordering).forward(stored(given.parts())),
            t -> restored.computeIfAbsent(t, ordering::restored));
    return new Step(all.get(given.size()), new State(all.subList(0, given.size())));
  }

  @Override
  public RowStore store(int capacity, int columns) {
    return new GrowingRows(this, capacity, columns);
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

  private static List<Integer> widths(State state) {
    return Lists.map(state.parts(), Tensor::columns);
  }

  static List<Stored> stored(List<Tensor> tensors) {
    return Lists.map(tensors, tensor -> Eager.of(tensor).stored());
  }

  @Override
  protected List<Tensor> evaluate(Trace trace, List<Tensor> results) {
    Program program = engine.programs.of(trace.graph(results), 0);
    return new Execution(this, trace, program, null).forward(List.of());
  }

  /** Runs a program whose results overwrite the inputs of its trace. */
  public void overwrite(Trace trace, Program program) {
    new Execution(this, trace, program, null).inPlace();
  }

  @Override
  protected Tensor mask(int rows, int columns, double probability) {
    Matrix mask = allocate(rows, columns);
    engine.runtime.mask(mask, probability, random.nextInt());
    return untracked(mask);
  }

  /**
   * Weights that are frozen or outside training do not change, so their prepared form outlives the
   * pass.
   */
  Factor factor(List<Stored> weights, boolean transposed, boolean stacked) {
    boolean lasting = weights.stream().allMatch(each -> each.lasting() && !each.tracked());
    Factors kept = training ? engine.frozenFactors : engine.factors;
    return (lasting ? kept : factors).get(Lists.map(weights, Stored::held), transposed, stacked);
  }

  Matrix widened(Matrix narrow) {
    return widened.computeIfAbsent(
        narrow,
        source -> {
          Links everyRow = Links.single(IntStream.range(0, source.rows()).toArray());
          return engine.primitives.gather(source, everyRow, Reduction.SUM, this::allocate);
        });
  }

  /** A matrix as a tensor that takes no gradient. */
  public Stored untracked(Matrix matrix) {
    return new Computed(this, matrix, false, false);
  }

  public Matrix allocate(int rows, int columns) {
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
