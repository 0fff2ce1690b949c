package dev.espalier.api.runtime;

import java.util.List;
import java.util.Set;

/**
 * Fused work on each row by itself: a straight-line program over operands that are matrices.
 *
 * <p>An operand may be both loaded and stored, and is then read before it is written. Different
 * operands do not overlap where one is stored.
 *
 * @param shared the operands that have a single row, which serves every row. Loading one repeats
 *     it; storing to one <i>adds</i> the sum over all rows to it.
 */
public record Kernel(List<Instruction> instructions, List<Store> stores, Set<Integer> shared) {
  public Kernel {
    instructions = List.copyOf(instructions);
    stores = List.copyOf(stores);
    shared = Set.copyOf(shared);
  }

  /** Writes the values of an instruction to an operand, from the given column on. */
  public record Store(int instruction, int operand, int column) {}
}
