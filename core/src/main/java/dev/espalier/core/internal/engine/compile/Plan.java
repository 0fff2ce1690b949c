package dev.espalier.core.internal.engine.compile;

import dev.espalier.api.Links;
import dev.espalier.api.runtime.Factor;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import dev.espalier.core.internal.engine.graph.Lists;
import dev.espalier.core.internal.engine.graph.Node;
import java.util.List;

/**
 * The stages of a program, not yet bound to memory.
 *
 * @param stored the nodes that need a matrix
 * @param temporary those of them that only the level that wrote them reads, unless an adjoint does
 * @param before run once, on all rows
 * @param loop run on each level in turn
 * @param after run once, on all rows
 */
public record Plan(
    List<Node> stored, List<Node> temporary, List<Job> before, List<Job> loop, List<Job> after) {
  /** How many weights the products in the loop read. */
  public long loopWeights() {
    long weights = 0;
    for (Job job : loop) {
      if (job instanceof Multiply multiply) {
        weights += (long) multiply.product().argument().width * multiply.product().width;
      }
    }
    return weights;
  }

  /** Where one run keeps the values of the nodes. */
  public interface Memory {
    Matrix matrix(Node node);

    /** The computed rows of a node, which may be some columns of another. */
    Matrix view(Node node);

    /** The right-hand side of a product. */
    Factor factor(Node product);

    List<Double> scalars();
  }

  /** A stage in terms of nodes. */
  public sealed interface Job {
    Stage bind(Memory memory, List<Links> links);

    /** The nodes whose memory it reads or writes. */
    List<Node> operands();
  }

  /** Fills the leaf {@code target} by following a link into the matrix of {@code source}. */
  record Feed(Node source, int link, Node target) implements Job {
    @Override
    public List<Node> operands() {
      return List.of(source, target);
    }

    @Override
    public Stage bind(Memory memory, List<Links> links) {
      return new Stage.Gather(
          memory.matrix(source), links.get(link), Reduction.SUM, memory.matrix(target));
    }
  }

  record Multiply(Node product) implements Job {
    @Override
    public List<Node> operands() {
      return List.of(product.argument().whole(), product);
    }

    @Override
    public Stage bind(Memory memory, List<Links> links) {
      return new Stage.Product(
          memory.view(product.argument()), memory.factor(product), memory.view(product));
    }
  }

  public record Compute(Kernel kernel, List<Node> operands) implements Job {
    @Override
    public Stage bind(Memory memory, List<Links> links) {
      return new Stage.Fused(kernel, Lists.map(operands, memory::matrix), memory.scalars());
    }
  }
}
