package dev.espalier.core.engine;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.Constraint;
import dev.espalier.api.Links;
import dev.espalier.api.Optimizer;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One parameter's share of an optimizer's step, on the rows that have a gradient. */
final class Update {
  private final Pass pass;
  private final Parameter parameter;
  private final Gradient.Rows gradient;
  private final double gradientScale;

  /** The weights and then the optimizer's memory: whole, and just the rows in use. */
  private final List<Matrix> whole = new ArrayList<>();

  private final List<Matrix> used;
  private final @Nullable Tensor beforeConstraint;

  Update(
      Pass pass,
      Parameter parameter,
      List<Matrix> memory,
      Gradient.Rows gradient,
      double gradientScale) {
    this.pass = pass;
    this.parameter = parameter;
    this.gradient = gradient;
    this.gradientScale = gradientScale;
    whole.add(parameter.matrix());
    whole.addAll(memory);
    used = whole.stream().map(this::rowsInUse).toList();
    beforeConstraint = parameter.constraint() == null ? null : copy(parameter.matrix());
  }

  /** Moves the weights and the memory as the optimizer says. */
  void step(Optimizer optimizer, double rate, long number) {
    run(optimizer, used, rate * parameter.rateFactor(), number);
  }

  /** Moves the memory alone, and returns the change that a rate of 1 would make to the weights. */
  Tensor direction(Optimizer optimizer, long number) {
    Stored moved = copy(used.get(0));
    List<Matrix> targets = new ArrayList<>(used);
    targets.set(0, moved.matrix());
    run(optimizer, targets, 1, number);
    return moved.minus(pass.untracked(used.get(0)));
  }

  void move(Tensor direction, double rate) {
    Tensor change = direction.times(rate * parameter.rateFactor());
    pass.engine.primitives.add(Eager.of(change).stored().matrix(), used.get(0));
  }

  /** Puts the rows in use back, and gives the constraint its say. */
  void finish(double rate) {
    int[] rows = gradient.rows();
    for (int i = 0; rows != null && i < used.size(); i++) {
      pass.engine.runtime.scatter(used.get(i), rows, whole.get(i), false);
    }
    Constraint constraint = parameter.constraint();
    if (constraint != null) {
      constrain(constraint, rate * parameter.rateFactor());
    }
  }

  private void constrain(Constraint constraint, double rate) {
    // The proposal is a copy, since products would find the parameter's old values prepared.
    Tensor result =
        constraint.apply(
            requireNonNull(beforeConstraint),
            pass.untracked(pass.tape.gradient(parameter).dense()).times(gradientScale),
            copy(parameter.matrix()),
            rate);
    if (result.rows() != parameter.rows() || result.columns() != parameter.columns()) {
      throw new IllegalStateException("the constraint on " + parameter + " returns a " + result);
    }
    pass.engine.primitives.copy(Eager.of(result).stored().matrix(), parameter.matrix());
  }

  private void run(Optimizer optimizer, List<Matrix> targets, double rate, long number) {
    Matrix values = gradient.values();
    Trace trace = new Trace(pass, values.rows(), null);
    List<Tensor> old = targets.stream().<Tensor>map(m -> trace.lift(pass.untracked(m))).toList();
    Tensor scaled = trace.lift(pass.untracked(values)).times(gradientScale);
    Step step =
        optimizer.update(old.get(0), scaled, new State(old.subList(1, old.size())), rate, number);
    List<Tensor> results = new ArrayList<>(List.of(step.output()));
    results.addAll(step.state().parts());
    if (results.size() != targets.size()
        || results.stream().anyMatch(result -> result.columns() != values.columns())) {
      throw new IllegalStateException("an update must return weights and memory as it got them");
    }
    new Execution(trace, trace.compile(results, 0, true), null).inPlace();
  }

  private Matrix rowsInUse(Matrix all) {
    int[] rows = gradient.rows();
    return rows == null
        ? all
        : pass.engine.primitives.gather(all, Links.single(rows), Reduction.SUM, pass::allocate);
  }

  private Stored copy(Matrix source) {
    Matrix copy = pass.allocate(source.rows(), source.columns());
    pass.engine.primitives.copy(source, copy);
    return pass.untracked(copy);
  }
}
