package dev.espalier.core.internal.engine;

import dev.espalier.api.runtime.Kernel;
import java.util.List;

/**
 * The stages of a program, not yet bound to memory.
 *
 * @param stored the nodes that need a matrix
 * @param before run once, on all rows
 * @param loop run on each level in turn
 * @param after run once, on all rows
 */
record Plan(List<Node> stored, List<Job> before, List<Job> loop, List<Job> after) {
  /** How many weights the products in the loop read. */
  long loopWeights() {
    long weights = 0;
    for (Job job : loop) {
      if (job instanceof Multiply multiply) {
        weights += (long) multiply.product().argument().width * multiply.product().width;
      }
    }
    return weights;
  }

  sealed interface Job {}

  /** Fills the leaf {@code target} by following a link into the matrix of {@code source}. */
  record Feed(Node source, int link, Node target) implements Job {}

  record Multiply(Node product) implements Job {}

  record Compute(Kernel kernel, List<Node> operands) implements Job {}
}
