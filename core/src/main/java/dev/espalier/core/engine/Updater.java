package dev.espalier.core.engine;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Links;
import dev.espalier.api.Optimizer;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Applies an {@link Optimizer} to an engine's parameters, in place, and keeps its memory. */
public final class Updater implements AutoCloseable {
  private final Engine engine;
  private final Optimizer optimizer;
  private final Arena arena;
  private final Map<Parameter, List<Matrix>> memory = new LinkedHashMap<>();
  private long steps;

  public Updater(Engine engine, Optimizer optimizer) {
    this.engine = engine;
    this.optimizer = optimizer;
    this.arena = new Arena(engine.slabs);
    for (Parameter parameter : engine.declared()) {
      if (parameter.trainable()) {
        List<Matrix> parts = new ArrayList<>();
        while (parts.size() < optimizer.memorySize()) {
          parts.add(
              engine.primitives.fill(arena.allocate(parameter.rows(), parameter.columns()), 0));
        }
        memory.put(parameter, parts);
      }
    }
  }

  /** Takes one step, with the gradients first multiplied by {@code gradientScale}. */
  public void apply(Gradients gradients, double rate, double gradientScale) {
    Pass pass = gradients.pass;
    steps++;
    gradients.byParameter.forEach(
        (parameter, gradient) -> {
          List<Matrix> targets = new ArrayList<>(List.of(parameter.matrix()));
          targets.addAll(requireNonNull(memory.get(parameter)));
          double ownRate = rate * parameter.rateFactor();
          int[] rows = gradient.rows();
          if (rows == null) {
            update(pass, targets, gradient.values(), ownRate, gradientScale);
          } else if (rows.length > 0) {
            Links links = Links.single(rows);
            List<Matrix> used =
                targets.stream()
                    .map(all -> engine.primitives.gather(all, links, Reduction.SUM, pass::allocate))
                    .toList();
            update(pass, used, gradient.values(), ownRate, gradientScale);
            for (int i = 0; i < used.size(); i++) {
              engine.runtime.scatter(used.get(i), rows, targets.get(i), false);
            }
          }
        });
    engine.weightsChanged();
  }

  private void update(Pass pass, List<Matrix> targets, Matrix gradient, double rate, double scale) {
    Trace trace = new Trace(pass, gradient.rows(), null);
    List<Tensor> old = targets.stream().<Tensor>map(m -> trace.lift(pass.untracked(m))).toList();
    Tensor scaled = trace.lift(pass.untracked(gradient)).times(scale);
    Step step =
        optimizer.update(old.get(0), scaled, new State(old.subList(1, old.size())), rate, steps);
    List<Tensor> results = new ArrayList<>(List.of(step.output()));
    results.addAll(step.state().parts());
    if (results.size() != targets.size()
        || results.stream().anyMatch(result -> result.columns() != gradient.columns())) {
      throw new IllegalStateException("an update must return weights and memory as it got them");
    }
    new Execution(trace, trace.compile(results, 0, true), null).inPlace();
  }

  public long steps() {
    return steps;
  }

  /** A copy of the optimizer's memory, to {@link #restore} later. */
  public Map<String, double[]> memory() {
    Map<String, double[]> copy = new LinkedHashMap<>();
    namedMemory().forEach((name, matrix) -> copy.put(name, engine.runtime.read(matrix)));
    return copy;
  }

  public void restore(long stepsTaken, Map<String, double[]> saved) {
    steps = stepsTaken;
    namedMemory()
        .forEach(
            (name, matrix) -> {
              double[] values = saved.get(name);
              if (values == null || values.length != matrix.rows() * matrix.columns()) {
                throw new BadInputException(
                    "the saved state of the optimizer does not fit " + name + "; start afresh");
              }
              engine.runtime.write(values, matrix);
            });
  }

  private Map<String, Matrix> namedMemory() {
    Map<String, Matrix> named = new LinkedHashMap<>();
    memory.forEach(
        (parameter, parts) -> {
          for (int i = 0; i < parts.size(); i++) {
            named.put(parameter.path() + "#" + i, parts.get(i));
          }
        });
    return named;
  }

  @Override
  public void close() {
    memory.clear();
    arena.release();
  }
}
