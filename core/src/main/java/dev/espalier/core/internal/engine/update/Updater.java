package dev.espalier.core.internal.engine.update;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Optimizer;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.core.internal.engine.memory.Arena;
import dev.espalier.core.internal.engine.run.Engine;
import dev.espalier.core.internal.engine.run.Gradients;
import dev.espalier.core.internal.engine.run.Parameter;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.run.Stored;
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
    this.arena = engine.newArena();
    for (Parameter parameter : engine.declared()) {
      if (parameter.trainable()) {
        List<Matrix> parts = new ArrayList<>();
        while (parts.size() < optimizerOf(parameter).memorySize()) {
          parts.add(
              engine.primitives().fill(arena.allocate(parameter.rows(), parameter.columns()), 0));
        }
        memory.put(parameter, parts);
      }
    }
  }

  /** Takes one step, with the gradients first multiplied by {@code gradientScale}. */
  public void apply(Gradients gradients, double rate, double gradientScale) {
    Pass pass = gradients.pass();
    steps++;
    Map<Optimizer, List<Update>> updates = new LinkedHashMap<>();
    gradients
        .byParameter()
        .forEach(
            (parameter, gradient) -> {
              if (gradient.values().rows() > 0) {
                List<Matrix> own = requireNonNull(memory.get(parameter));
                updates
                    .computeIfAbsent(optimizerOf(parameter), key -> new ArrayList<>())
                    .add(new Update(gradients, parameter, own, gradient, gradientScale));
              }
            });
    updates.forEach(
        (by, share) -> {
          UpdateRule rule = new UpdateRule(pass, by, steps, gradientScale);
          if (by.normalised()) {
            moveByLength(pass, rule, share, rate);
          } else {
            share.forEach(update -> update.step(rule, rate));
          }
        });
    updates.values().forEach(share -> share.forEach(update -> update.finish(rate)));
    engine.trainedWeightsChanged();
  }

  private Optimizer optimizerOf(Parameter parameter) {
    return parameter.optimizer().orElse(optimizer);
  }

  private void moveByLength(Pass pass, UpdateRule rule, List<Update> updates, double length) {
    List<Tensor> directions = updates.stream().map(update -> update.direction(rule)).toList();
    double norm =
        engine
            .primitives()
            .norm(directions.stream().map(Stored::matrixOf).toList(), pass::allocate);
    for (int i = 0; norm > 0 && i < updates.size(); i++) {
      updates.get(i).move(directions.get(i), length / norm);
    }
  }

  public long steps() {
    return steps;
  }

  /** A copy of the optimizer's memory, to {@link #restore} later. */
  public Map<String, double[]> memory() {
    Map<String, double[]> copy = new LinkedHashMap<>();
    namedMemory().forEach((name, matrix) -> copy.put(name, engine.runtime().read(matrix)));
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
                        "the saved state of the optimizer does not fit " + name + "; start afresh")
                    .as(BadInputException.Kind.MODEL);
              }
              engine.runtime().write(values, matrix);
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
