package dev.espalier.core.internal.engine;

import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.core.internal.engine.Operation.Origin;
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
  private final List<Instruction> instructions = new ArrayList<>();
  private final List<Kernel.Store> stores = new ArrayList<>();
  private final List<Node> operands = new ArrayList<>();
  private final Set<Integer> shared = new HashSet<>();
  private final Map<Node, Integer> lines = new HashMap<>();
  private final Set<Node> targets = new HashSet<>();

  KernelBuilder(Set<Node> inMemory, Map<Node, Node> homes) {
    this.inMemory = inMemory;
    this.homes = homes;
  }

  Plan.Compute build(List<Node> results) {
    targets.addAll(results);
    for (Node result : results) {
      store(result, operand(homes.getOrDefault(result, result)), 0);
    }
    return new Plan.Compute(new Kernel(instructions, stores, shared), List.copyOf(operands));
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
      if (isIdentity(node) && !isLoaded(node)) {
        return line(node.argument());
      }
      Instruction instruction = translate(node);
      line = instructions.size();
      instructions.add(instruction);
      lines.put(node, line);
    }
    return line;
  }

  private Instruction translate(Node node) {
    Operation operation = node.operation;
    if (node.is(Origin.SCALAR)) {
      return new Instruction.Scalar(Program.indexOf(node), node.width);
    }
    if (isLoaded(node)) {
      return new Instruction.Load(operand(node), 0, node.width);
    }
    if (operation instanceof Operation.Constant constant) {
      return new Instruction.Constant(constant.value(), node.width);
    }
    if (operation instanceof Operation.Columns slice) {
      return isLoaded(node.argument())
          ? new Instruction.Load(operand(node.argument()), slice.from(), node.width)
          : new Instruction.Slice(line(node.argument()), slice.from(), node.width);
    }
    List<Integer> arguments = node.arguments.stream().map(this::line).toList();
    if (operation instanceof Operation.Pointwise pointwise) {
      return new Instruction.Apply(pointwise.function(), arguments, node.width);
    }
    if (operation instanceof Operation.Reduce reduce) {
      return new Instruction.Reduce(reduce.reduction(), arguments.get(0));
    }
    return operation instanceof Operation.Spread
        ? new Instruction.Spread(arguments.get(0), node.width)
        : new Instruction.Concat(arguments, node.width);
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
}
