package dev.espalier.simd.internal.fusion;

import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes a kernel in which each column is computed by itself at another width. */
record Resizer(int width) implements Instruction.Visitor<Optional<Instruction>> {
  /** Empty if the kernel looks across columns, or its lines differ in width. */
  static Optional<Kernel> resize(Kernel kernel, int width) {
    List<Instruction> instructions = new ArrayList<>();
    for (Instruction instruction : kernel.instructions()) {
      Optional<Instruction> resized = instruction.accept(new Resizer(width));
      if (instruction.width() != kernel.instructions().get(0).width() || resized.isEmpty()) {
        return Optional.empty();
      }
      instructions.add(resized.get());
    }
    return Optional.of(new Kernel(instructions, kernel.stores(), kernel.shared()));
  }

  @Override
  public Optional<Instruction> load(Instruction.Load load) {
    return Optional.of(new Instruction.Load(load.operand(), load.column(), width));
  }

  @Override
  public Optional<Instruction> scalar(Instruction.Scalar scalar) {
    return Optional.of(new Instruction.Scalar(scalar.index(), width));
  }

  @Override
  public Optional<Instruction> constant(Instruction.Constant constant) {
    return Optional.of(new Instruction.Constant(constant.value(), width));
  }

  @Override
  public Optional<Instruction> apply(Instruction.Apply apply) {
    return Optional.of(new Instruction.Apply(apply.operation(), apply.arguments(), width));
  }

  @Override
  public Optional<Instruction> spread(Instruction.Spread spread) {
    return Optional.empty();
  }

  @Override
  public Optional<Instruction> reduce(Instruction.Reduce reduce) {
    return Optional.empty();
  }

  @Override
  public Optional<Instruction> repeat(Instruction.Repeat repeat) {
    return Optional.empty();
  }

  @Override
  public Optional<Instruction> fold(Instruction.Fold fold) {
    return Optional.empty();
  }

  @Override
  public Optional<Instruction> scan(Instruction.Scan scan) {
    return Optional.empty();
  }

  @Override
  public Optional<Instruction> slice(Instruction.Slice slice) {
    return Optional.empty();
  }

  @Override
  public Optional<Instruction> concat(Instruction.Concat concat) {
    return Optional.empty();
  }
}
