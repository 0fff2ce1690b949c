package dev.espalier.core.internal.engine.update;

import dev.espalier.api.Optimizer;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.core.internal.engine.compile.Plan;
import dev.espalier.core.internal.engine.compile.Program;
import dev.espalier.core.internal.engine.graph.Lists;
import dev.espalier.core.internal.engine.memory.Primitives;
import dev.espalier.core.internal.engine.run.Pass;
import dev.espalier.core.internal.engine.trace.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An optimizer's equations for one step, traced once for all parameters of a width and a rate. */
final class UpdateRule {
  private record Key(int width, double rate) {}

  private record Traced(Plan.Compute job, List<Double> scalars) {}

  private final Pass pass;
  private final Optimizer optimizer;
  private final long number;
  private final double gradientScale;
  private final Map<Key, Traced> traced = new HashMap<>();

  UpdateRule(Pass pass, Optimizer optimizer, long number, double gradientScale) {
    this.pass = pass;
    this.optimizer = optimizer;
    this.number = number;
    this.gradientScale = gradientScale;
  }

  /** Changes the targets in place: the weights, and then the optimizer's memory. */
  void run(List<Matrix> targets, Matrix gradient, double rate) {
    if (!optimizer.elementwise()
        || !gradient.isDense()
        || !targets.stream().allMatch(Matrix::isDense)) {
      runRows(targets, gradient, rate);
      return;
    }
    List<Matrix> parts = Primitives.inLongRows(gradient);
    for (int i = 0; i < parts.size(); i++) {
      int part = i;
      runRows(
          Lists.map(targets, target -> Primitives.inLongRows(target).get(part)),
          parts.get(i),
          rate);
    }
  }

  private void runRows(List<Matrix> targets, Matrix gradient, double rate) {
    List<Matrix> inputs = new ArrayList<>(targets.size() + 1);
    inputs.addAll(targets);
    inputs.add(gradient);
    Key key = new Key(gradient.columns(), rate);
    Traced known = traced.get(key);
    if (known == null) {
      Trace trace = new Trace(pass, gradient.rows(), null);
      pass.overwrite(trace, compile(trace, Lists.map(inputs, pass::untracked), key));
      return;
    }
    List<Matrix> operands = Lists.map(known.job().operands(), leaf -> inputs.get(leaf.index()));
    pass.engine()
        .runtime()
        .run(new Stage.Fused(known.job().kernel(), operands, known.scalars()), 0, gradient.rows());
  }

  private Program compile(Trace trace, List<Tensor> inputs, Key key) {
    List<Tensor> old = Lists.map(inputs, trace::input);
    Tensor raw = old.remove(old.size() - 1);
    Tensor gradient = gradientScale == 1 ? raw : raw.times(gradientScale);
    Step step =
        optimizer.update(
            old.get(0), gradient, new State(old.subList(1, old.size())), key.rate(), number);
    List<Tensor> results = new ArrayList<>(List.of(step.output()));
    results.addAll(step.state().parts());
    if (results.size() != old.size()
        || !Lists.map(results, Tensor::columns).equals(Lists.map(old, Tensor::columns))) {
      throw new IllegalStateException("an update must return weights and memory as it got them");
    }
    Program program = pass.engine().programs().inPlace(trace.graph(results));
    // Equations that bring tensors of their own, such as noise, are traced for each parameter.
    if (trace.inputs().size() == inputs.size()
        && trace.shared().isEmpty()
        && program.forward().before().get(0) instanceof Plan.Compute job) {
      traced.put(key, new Traced(job, trace.scalars()));
    }
    return program;
  }
}
