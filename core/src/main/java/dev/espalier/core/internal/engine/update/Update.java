package dev.espalier.core.internal.engine.update;

import static java.util.Objects.requireNonNull;

import dev.espalier.api.Constraint;
import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.core.internal.engine.graph.Lists;
import dev.espalier.core.internal.engine.run.Gradients;
import dev.espalier.core.internal.engine.run.Parameter;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.run.Stored;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One parameter's share of an optimizer's step, on the rows that have a gradient. */
final class Update {
  private final Gradients all;
  private final Pass pass;
  private final Parameter parameter;
  private final Gradients.Rows gradient;
  private final double gradientScale;

  /** The weights and then the optimizer's memory: whole, and just the rows in use. */
  private final List<Matrix> whole = new ArrayList<>();

  private final List<Matrix> used;
  private final @Nullable Tensor beforeConstraint;

  Update(
      Gradients all,
      Parameter parameter,
      List<Matrix> memory,
      Gradients.Rows gradient,
      double gradientScale) {
    this.all = all;
    this.pass = all.pass();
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
    pass.engine().primitives().add(Stored.matrixOf(change), used.get(0));
  }

  /** Puts the rows in use back, and gives the constraint its say. */
  void finish(double rate) {
    int[] rows = gradient.rows();
    for (int i = 0; rows != null && i < used.size(); i++) {
      pass.engine().runtime().scatter(used.get(i), rows, whole.get(i), false);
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
            pass.untracked(all.dense(parameter)).times(gradientScale),
            copy(parameter.matrix()),
            rate);
    if (result.rows() != parameter.rows() || result.columns() != parameter.columns()) {
      throw new IllegalStateException("the constraint on " + parameter + " returns a " + result);
    }
    pass.engine().primitives().copy(Stored.matrixOf(result), parameter.matrix());
  }

  private Matrix rowsInUse(Matrix matrix) {
    int[] rows = gradient.rows();
    return rows == null
        ? matrix
        : pass.engine()
            .primitives()
            .gather(matrix, Links.single(rows), Reduction.SUM, pass::allocate);
  }

  private Stored copy(Matrix source) {
    Matrix copy = pass.allocate(source.rows(), source.columns());
    pass.engine().primitives().copy(source, copy);
    return pass.untracked(copy);
  }
}
