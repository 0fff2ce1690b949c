package dev.espalier.core.internal.engine.compile;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.TensorRuntime;
import java.util.Set;

/** What a runtime's kernels may hold. {@link Lowering} spells the rest in that. */
public record Repertoire(
    Set<Elementwise> operations, Set<Class<? extends Instruction>> optionalInstructions) {
  public Repertoire {
    operations = Set.copyOf(operations);
    optionalInstructions = Set.copyOf(optionalInstructions);
  }

  public static Repertoire of(TensorRuntime runtime) {
    return new Repertoire(runtime.operations(), runtime.optionalInstructions());
  }

  boolean has(Elementwise operation) {
    return operations.contains(operation);
  }

  boolean has(Instruction optional) {
    return optionalInstructions.contains(optional.getClass());
  }
}
