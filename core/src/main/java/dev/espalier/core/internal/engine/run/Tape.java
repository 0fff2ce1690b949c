package dev.espalier.core.internal.engine.run;

import dev.espalier.api.runtime.Matrix;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** What a pass must do to take gradients, and the gradients as they add up. */
final class Tape {
  private record Weights(List<Stored> blocks, boolean transposed) {}

  private final Pass pass;
  private final List<Runnable> steps = new ArrayList<>();
  private final IdentityHashMap<Stored, Gradient> gradients = new IdentityHashMap<>();
  private final Map<Weights, OuterProducts> outerProducts = new HashMap<>();
  private boolean behindBranch;

  Tape(Pass pass) {
    this.pass = pass;
  }

  void record(Runnable backward) {
    steps.add(backward);
  }

  void rewind() {
    while (!steps.isEmpty()) {
      steps.remove(steps.size() - 1).run();
    }
  }

  /** Notes that the gradients have come back through a choice between two branches. */
  void passBranch() {
    behindBranch = true;
  }

  /** Whether what is still to be rewound may have computed a branch that was not taken. */
  boolean behindBranch() {
    return behindBranch;
  }

  boolean reached(Stored tensor) {
    return gradients.containsKey(tensor);
  }

  Gradient gradient(Stored tensor) {
    return gradients.computeIfAbsent(tensor, key -> new Gradient(pass, key));
  }

  /** Notes that {@code input} was multiplied by these weights, and the result has this gradient. */
  void addOuterProduct(List<Stored> blocks, boolean transposed, Matrix input, Matrix gradient) {
    OuterProducts products =
        outerProducts.computeIfAbsent(new Weights(blocks, transposed), OuterProducts::new);
    products.inputs.add(input);
    products.gradients.add(gradient);
  }

  /** Waits for every use of some weights, so that their gradient is one product over all steps. */
  private final class OuterProducts {
    private final Weights weights;
    private final List<Matrix> inputs = new ArrayList<>();
    private final List<Matrix> gradients = new ArrayList<>();

    OuterProducts(Weights weights) {
      this.weights = weights;
      for (Stored block : weights.blocks()) {
        if (block.tracked()) {
          gradient(block).await(this::settle);
        }
      }
    }

    private void settle() {
      if (inputs.isEmpty()) {
        return;
      }
      Matrix input = pass.engine.primitives.stack(inputs, pass::allocate);
      Matrix gradient = pass.engine.primitives.stack(gradients, pass::allocate);
      inputs.clear();
      boolean transposed = weights.transposed();
      Matrix left = transposed ? gradient : input;
      Matrix right = transposed ? input : gradient;
      Matrix all = pass.allocate(left.columns(), right.columns());
      if (left.rows() == 0) {
        pass.engine.primitives.fill(all, 0);
      } else {
        pass.engine.runtime.outerProduct(left, right, all, false);
      }
      int from = 0;
      for (Stored block : weights.blocks()) {
        int to = from + (transposed ? block.rows() : block.columns());
        if (block.tracked()) {
          gradient(block).add(transposed ? all.rows(from, to) : all.columns(from, to));
        }
        from = to;
      }
    }
  }
}
