package dev.espalier.core.internal.engine.compile;

import static dev.espalier.api.Elementwise.ABS;
import static dev.espalier.api.Elementwise.ADD;
import static dev.espalier.api.Elementwise.DIVIDE;
import static dev.espalier.api.Elementwise.EXP;
import static dev.espalier.api.Elementwise.GREATER;
import static dev.espalier.api.Elementwise.LOG;
import static dev.espalier.api.Elementwise.MAX;
import static dev.espalier.api.Elementwise.MULTIPLY;
import static dev.espalier.api.Elementwise.NEGATE;
import static dev.espalier.api.Elementwise.SIGMOID;
import static dev.espalier.api.Elementwise.SIGN;
import static dev.espalier.api.Elementwise.SUBTRACT;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Instruction;
import java.util.ArrayList;
import java.util.List;

/** A kernel's instructions, in which an operation that the runtime lacks is spelled in others. */
final class Lowering {
  /** 2π as 32 bits have it, so that subtracting it is exact on any runtime. */
  private static final double TURN = (float) (2 * Math.PI);

  /** A spelled sine takes away up to twice this many turns, which covers angles of ±10⁷. */
  private static final int MOST_TURNS = 1 << 20;

  /** The last power of its Taylor series. */
  private static final int DEGREE = 24;

  private final Repertoire available;
  private final List<Instruction> instructions = new ArrayList<>();

  Lowering(Repertoire available) {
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
    return available.has(operation)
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
      case SOFTPLUS ->
          op(ADD, op(MAX, a, number(0, a)), logOfOnePlus(op(EXP, op(NEGATE, op(ABS, a)))));
      case SINE -> op(MULTIPLY, op(SIGN, a), sine(withinHalfATurn(op(ABS, a))));
      case COSINE -> waveSeries(withinHalfATurn(op(ABS, a)), DEGREE);
      case KEEP -> keep(a, b);
    };
  }

  /** The second term makes up for what rounding took from 1 + a. */
  private int logOfOnePlus(int a) {
    int sum = op(ADD, number(1, a), a);
    int lost = op(SUBTRACT, a, op(SUBTRACT, sum, number(1, a)));
    return op(ADD, op(LOG, sum), op(DIVIDE, lost, sum));
  }

  /** Nothing rounds to a whole number, so this takes whole turns away as long division would. */
  private int withinHalfATurn(int angle) {
    int rest = angle;
    int turns = number(0, angle);
    for (int step = MOST_TURNS; step > 0; step /= 2) {
      int fits = op(GREATER, rest, number((step - 0.5) * TURN, angle));
      int taken = op(MULTIPLY, fits, number(step, angle));
      rest = op(SUBTRACT, rest, op(MULTIPLY, taken, number(TURN, angle)));
      turns = op(ADD, turns, taken);
    }
    int exact = op(ADD, rest, op(MULTIPLY, turns, number(TURN - 2 * Math.PI, angle)));
    // An angle that is too large gives NaN, as an infinite one does, and not some other number.
    int reached = op(GREATER, number(TURN, angle), rest);
    return op(MULTIPLY, exact, op(DIVIDE, reached, reached));
  }

  private int sine(int angle) {
    return op(MULTIPLY, angle, waveSeries(angle, DEGREE - 1));
  }

  /** Taylor's series of cos x if the degree is even, and else of sin x / x. */
  private int waveSeries(int x, int degree) {
    int square = op(MULTIPLY, x, x);
    int sum = number(1, x);
    for (int n = degree; n > 1; n -= 2) {
      sum = oneMinus(op(MULTIPLY, sum, op(DIVIDE, square, number(n * (n - 1.0), x))));
    }
    return sum;
  }

  /** Clamps a to ±∞ or to ±0. That stops an infinity; no older operation can stop a NaN. */
  private int keep(int a, int b) {
    int kept = op(GREATER, op(ABS, b), number(0, a));
    int floor = op(DIVIDE, op(NEGATE, kept), oneMinus(kept));
    return op(NEGATE, op(MAX, op(NEGATE, op(MAX, a, floor)), floor));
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
