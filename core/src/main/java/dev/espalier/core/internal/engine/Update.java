package dev.espalier.core.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.Constraint;
import dev.espalier.api.Links;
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
    used = Lists.map(whole, this::rowsInUse);
    beforeConstraint = parameter.constraint() == null ? null : copy(parameter.matrix());
  }

  /** Moves the weights and the memory as the optimizer says. */
  void step(UpdateRule rule, double rate) {
    rule.run(used, gradient.values(), rate * parameter.rateFactor());
  }

  /** Moves the memory alone, and returns the change that a rate of 1 would make to the weights. */
  Tensor direction(UpdateRule rule) {
    Stored moved = copy(used.get(0));
    List<Matrix> targets = new ArrayList<>(used);
    targets.set(0, moved.matrix());
    rule.run(targets, gradient.values(), 1);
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
