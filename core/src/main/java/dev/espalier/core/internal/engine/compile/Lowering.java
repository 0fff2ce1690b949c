package dev.espalier.core.internal.engine.compile;

import static dev.espalier.api.Elementwise.ADD;
import static dev.espalier.api.Elementwise.DIVIDE;
import static dev.espalier.api.Elementwise.EXP;
import static dev.espalier.api.Elementwise.GREATER;
import static dev.espalier.api.Elementwise.MAX;
import static dev.espalier.api.Elementwise.MULTIPLY;
import static dev.espalier.api.Elementwise.NEGATE;
import static dev.espalier.api.Elementwise.SIGMOID;
import static dev.espalier.api.Elementwise.SUBTRACT;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Instruction;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A kernel's instructions, in which an operation that the runtime lacks is spelled in others. */
final class Lowering {
  private final Set<Elementwise> available;
  private final List<Instruction> instructions = new ArrayList<>();

  Lowering(Set<Elementwise> available) {
    this.available = available;
  }

  List<Instruction> instructions() {
    return instructions;
  }

  /** Returns the instruction's line. */
  int add(Instruction instruction) {
    instructions.add(instruction);
    return instructions.size() - 1;
  }

  /** Returns the line that holds the result. */
  int apply(Elementwise operation, List<Integer> arguments) {
    int a = arguments.get(0);
    return available.contains(operation)
        ? add(new Instruction.Apply(operation, arguments, instructions.get(a).width()))
        : lower(operation, a, arguments.get(operation.arity() - 1));
  }

  private int lower(Elementwise operation, int a, int b) {
    return switch (operation) {
      case ADD, MULTIPLY, DIVIDE, MAX, GREATER, SQRT, EXP, LOG ->
          throw new IllegalStateException(
              "the runtime lacks " + operation + ", which every runtime must have");
      case NEGATE -> op(MULTIPLY, a, number(-1, a));
      case SUBTRACT -> op(ADD, a, op(NEGATE, b));
      case ABS -> op(MAX, a, op(NEGATE, a));
      case SIGN -> op(SUBTRACT, op(GREATER, a, number(0, a)), op(GREATER, number(0, a), a));
      case SIGMOID -> op(DIVIDE, number(1, a), op(ADD, number(1, a), op(EXP, op(NEGATE, a))));
      case TANH -> op(SUBTRACT, twice(op(SIGMOID, twice(a))), number(1, a));
      case SIGMOID_SLOPE -> op(MULTIPLY, op(MULTIPLY, a, b), oneMinus(b));
      case TANH_SLOPE -> op(MULTIPLY, a, oneMinus(op(MULTIPLY, b, b)));
    };
  }

  private int twice(int a) {
    return op(ADD, a, a);
  }

  private int oneMinus(int a) {
    return op(SUBTRACT, number(1, a), a);
  }

  private int op(Elementwise operation, Integer... arguments) {
    return apply(operation, List.of(arguments));
  }

  private int number(double value, int like) {
    return add(new Instruction.Constant(value, instructions.get(like).width()));
  }
}
