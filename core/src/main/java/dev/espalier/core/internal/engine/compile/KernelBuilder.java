package dev.espalier.core.internal.engine.compile;

import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.core.internal.engine.graph.Node;
import dev.espalier.core.internal.engine.graph.Operation;
import dev.espalier.core.internal.engine.graph.Operation.Origin;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Writes the kernel that computes some nodes from those in memory. */
final class KernelBuilder {
  private final Set<Node> inMemory;
  private final Map<Node, Node> homes;
  private final Lowering code;
  private final ColumnLowering across;
  private final List<Kernel.Store> stores = new ArrayList<>();
  private final List<Node> operands = new ArrayList<>();
  private final Set<Integer> shared = new HashSet<>();
  private final Map<Node, Integer> lines = new HashMap<>();
  private final Set<Node> targets = new HashSet<>();

  KernelBuilder(Set<Node> inMemory, Map<Node, Node> homes, Repertoire repertoire) {
    this.inMemory = inMemory;
    this.homes = homes;
    code = new Lowering(repertoire);
    across = new ColumnLowering(code, repertoire);
  }

  Plan.Compute build(List<Node> results) {
    targets.addAll(results);
    for (Node result : results) {
      store(result, operand(homes.getOrDefault(result, result)), 0);
    }
    return new Plan.Compute(new Kernel(code.instructions(), stores, shared), List.copyOf(operands));
  }

  /** The parts of a concatenation go straight to their columns. */
  private void store(Node node, int operand, int column) {
    if (!isLoaded(node) && (node.operation instanceof Operation.Concat || isIdentity(node))) {
      int from = column;
      for (Node part : node.arguments) {
        store(part, operand, from);
        from += part.width;
      }
    } else {
      stores.add(new Kernel.Store(line(node), operand, column));
    }
  }

  private int line(Node node) {
    Integer line = lines.get(node);
    if (line == null) {
      line = isLoaded(node) ? load(node) : node.operation.accept(new Translation(node));
      lines.put(node, line);
    }
    return line;
  }

  private int load(Node node) {
    return code.add(
        node.is(Origin.SCALAR)
            ? new Instruction.Scalar(node.index(), node.width)
            : new Instruction.Load(operand(node), 0, node.width));
  }

  private boolean isLoaded(Node node) {
    return node.operation instanceof Operation.Leaf
        || (inMemory.contains(node) && !targets.contains(node));
  }

  private static boolean isIdentity(Node node) {
    return node.operation instanceof Operation.Copy
        || node.operation instanceof Operation.Detach
        || node.operation instanceof Operation.Total;
  }

  private int operand(Node node) {
    if (!operands.contains(node)) {
      if (node.is(Origin.SHARED) || node.operation instanceof Operation.Total) {
        shared.add(operands.size());
      }
      operands.add(node);
    }
    return operands.indexOf(node);
  }

  /** Writes what computes one node, and returns the line that holds it. */
  private final class Translation implements Operation.Visitor<Integer> {
    private final Node node;

    Translation(Node node) {
      this.node = node;
    }

    @Override
    public Integer leaf(Operation.Leaf leaf) {
      return load(node);
    }

    @Override
    public Integer constant(Operation.Constant constant) {
      return code.add(new Instruction.Constant(constant.value(), node.width));
    }

    @Override
    public Integer pointwise(Operation.Pointwise pointwise) {
      return code.apply(pointwise.function(), arguments());
    }

    @Override
    public Integer spread(Operation.Spread spread) {
      return code.add(new Instruction.Spread(line(node.argument()), node.width));
    }

    @Override
    public Integer reduce(Operation.Reduce reduce) {
      return code.add(new Instruction.Reduce(reduce.reduction(), line(node.argument())));
    }

    @Override
    public Integer columns(Operation.Columns columns) {
      Node whole = node.argument();
      return code.add(
          isLoaded(whole)
              ? new Instruction.Load(operand(whole), columns.from(), node.width)
              : new Instruction.Slice(line(whole), columns.from(), node.width));
    }

    @Override
    public Integer concat(Operation.Concat concat) {
      return code.add(new Instruction.Concat(arguments(), node.width));
    }

    @Override
    public Integer repeat(Operation.Repeat repeat) {
      return across.repeat(
          new Instruction.Repeat(line(node.argument()), repeat.times(), repeat.run(), node.width));
    }

    @Override
    public Integer fold(Operation.Fold fold) {
      return across.fold(
          new Instruction.Fold(line(node.argument()), fold.times(), fold.run(), node.width));
    }

    @Override
    public Integer scan(Operation.Scan scan) {
      return across.scan(new Instruction.Scan(line(node.argument()), scan.reversed(), node.width));
    }

    @Override
    public Integer product(Operation.Product product) {
      throw new IllegalStateException("a product is a stage of its own, and lies in memory");
    }

    @Override
    public Integer detach(Operation.Detach detach) {
      return line(node.argument());
    }

    @Override
    public Integer copy(Operation.Copy copy) {
      return line(node.argument());
    }

    @Override
    public Integer total(Operation.Total total) {
      return line(node.argument());
    }

    private List<Integer> arguments() {
      return node.arguments.stream().map(KernelBuilder.this::line).toList();
    }
  }
}
