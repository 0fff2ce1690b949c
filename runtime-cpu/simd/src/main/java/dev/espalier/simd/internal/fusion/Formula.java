package dev.espalier.simd.internal.fusion;

import dev.espalier.api.Elementwise;
import java.util.List;

/**
 * What a {@link FusedLoop} does to one element of each operand. It has no width, so equal formulas
 * can share a loop.
 */
record Formula(int operands, List<Line> lines, List<Store> stores) {
  /** Computes one value, from the operands or from earlier lines. */
  sealed interface Line {
    VectorCode.Value emit(Emitter emitter);
  }

  /** An operand's element. */
  record Load(int operand) implements Line {
    @Override
    public VectorCode.Value emit(Emitter emitter) {
      return emitter.load(operand);
    }
  }

  /** An operand's first number, for every element. */
  record Broadcast(int operand) implements Line {
    @Override
    public VectorCode.Value emit(Emitter emitter) {
      return emitter.broadcast(operand);
    }
  }

  /** An operation on lines a and b. One of a single argument ignores b. */
  record Apply(Elementwise operation, int a, int b) implements Line {
    @Override
    public VectorCode.Value emit(Emitter emitter) {
      return emitter.apply(operation, a, b);
    }
  }

  record Store(int line, int operand) {}

  /** Writes the code of each kind of line. */
  interface Emitter {
    VectorCode.Value load(int operand);

    VectorCode.Value broadcast(int operand);

    VectorCode.Value apply(Elementwise operation, int a, int b);
  }
}
