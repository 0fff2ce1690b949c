package dev.espalier.cuda.internal.kernels;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Stage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;

/**
 * Translates a {@link Kernel} to CUDA C in which values seldom go through memory.
 *
 * <p>Slices and concatenations only change which column is loaded. Each reduction is a loop over
 * the columns that computes its argument afresh, and then come the stores: one loop for all the
 * spans of one width. Only what is repeated, folded or scanned is first put in the slot's memory.
 */
final class FusedWriter {
  /** A column of a line: {@code column + j} in the loop over j if it moves, else just that one. */
  private record Value(int line, int column, boolean moves) {}

  private final Kernel kernel;
  private final Seams seams;
  private final StringBuilder body = new StringBuilder();
  private final List<Integer> integers = new ArrayList<>();
  private final List<ToDoubleFunction<Stage.Fused>> numbers = new ArrayList<>();
  private final List<FusedCode.Total> totals = new ArrayList<>();
  private final List<FusedCode.Window> windows = new ArrayList<>();
  private final Set<Integer> reduced = new HashSet<>();

  /** By operand, where its copy starts in the slot's memory. */
  private final Map<Integer, Integer> copies = new HashMap<>();

  /** By line, where its values start in the slot's memory. */
  private final Map<Integer, Integer> staged = new HashMap<>();

  private int operands = 1;
  private int widest = 1;
  private int slotColumns;

  private FusedWriter(Kernel kernel) {
    this.kernel = kernel;
    this.seams = new Seams(kernel.instructions());
  }

  static FusedCode translate(Kernel kernel) {
    return new FusedWriter(kernel).code();
  }

  private FusedCode code() {
    copyOverwrittenOperands();
    Map<Integer, Loop> loops = new LinkedHashMap<>();
    for (Kernel.Store store : kernel.stores()) {
      boolean total = kernel.shared().contains(store.operand());
      int start = total ? reserveTotal(store) : store.column();
      for (Seams.Span span : seams.spans(store.instruction())) {
        Loop loop = loops.computeIfAbsent(span.width(), Loop::new);
        String value = loop.value(new Value(store.instruction(), span.column(), true));
        int column = start + span.column();
        loop.last(
            total
                ? inSlot(column, true) + " += " + value
                : loop.element(store.operand(), column, true, true) + " = " + value);
      }
    }
    loops.values().forEach(Loop::write);
    String text =
        "struct Part$ { Rows own; Rows m["
            + operands
            + "];"
            + array("int n", integers)
            + array("float f", numbers)
            + " };\n\nDEVICE void part$(const Part$& a, int row, int slot) {\n"
            + body
            + "}\n";
    boolean barriers = !reduced.isEmpty() || !copies.isEmpty() || !staged.isEmpty();
    return new FusedCode(
        text, operands, integers, numbers, widest, barriers, slotColumns, totals, windows);
  }

  private static String array(String declaration, List<?> elements) {
    return elements.isEmpty() ? "" : " " + declaration + "[" + elements.size() + "];";
  }

  private int reserveTotal(Kernel.Store store) {
    int width = line(store.instruction()).width();
    totals.add(new FusedCode.Total(store.operand(), store.column(), width, slotColumns));
    slotColumns += width;
    return slotColumns - width;
  }

  /** An operand is read before it is written, which threads that share columns cannot promise. */
  private void copyOverwrittenOperands() {
    boolean columnsStay =
        kernel.instructions().stream()
            .allMatch(line -> line.arguments().isEmpty() || line instanceof Instruction.Apply);
    Map<Integer, Integer> widths = new TreeMap<>();
    Set<Integer> endangered = new HashSet<>();
    for (Instruction line : kernel.instructions()) {
      if (line instanceof Instruction.Load load && !kernel.shared().contains(load.operand())) {
        widths.merge(load.operand(), load.column() + load.width(), Math::max);
        for (Kernel.Store store : kernel.stores()) {
          boolean sameColumns =
              store.column() == load.column() && line(store.instruction()).width() == load.width();
          if (store.operand() == load.operand() && !(columnsStay && sameColumns)) {
            endangered.add(load.operand());
          }
        }
      }
    }
    widths.keySet().retainAll(endangered);
    widths.forEach(this::copy);
    body.append(copies.isEmpty() ? "" : "  __syncthreads();\n");
  }

  private void copy(int operand, int width) {
    Loop loop = new Loop(width);
    loop.last(inSlot(slotColumns, true) + " = " + loop.element(operand, 0, true, false));
    loop.write();
    copies.put(operand, slotColumns);
    slotColumns += width;
  }

  /** Writes a reduction ahead of every loop that has yet to be written. */
  private String reduction(int index, Instruction.Reduce reduce) {
    String name = "r" + index;
    if (reduced.add(index)) {
      boolean maximum = Parts.isMaximum(reduce.reduction());
      body.append("  float %s = neutral(%s);\n".formatted(name, maximum));
      for (Seams.Span span : seams.spans(reduce.argument())) {
        Loop loop = new Loop(span.width());
        String term = loop.value(new Value(reduce.argument(), span.column(), true));
        loop.last("%s = combine(%s, %s, %s)".formatted(name, maximum, name, term));
        loop.write();
      }
      body.append("  %s = across_block(%s, %s);\n".formatted(name, maximum, name));
    }
    return name;
  }

  /** Puts a line where every thread can read it, ahead of every loop that has yet to be written. */
  private String stage(int index) {
    Integer start = staged.get(index);
    if (start == null) {
      start = slotColumns;
      slotColumns += line(index).width();
      staged.put(index, start);
      // Some threads may still be reading the slot's previous row.
      body.append("  __syncthreads();\n");
      for (Seams.Span span : seams.spans(index)) {
        Loop loop = new Loop(span.width());
        String value = loop.value(new Value(index, span.column(), true));
        loop.last(inSlot(start + span.column(), true) + " = " + value);
        loop.write();
      }
      body.append("  __syncthreads();\n");
    }
    return "&" + inSlot(start, false);
  }

  private String inSlot(int column, boolean moves) {
    return "AT(a.own, slot, " + column(column, moves) + ")";
  }

  private String column(int column, boolean moves) {
    return integer(column) + (moves ? " + j" : "");
  }

  private String integer(int value) {
    integers.add(value);
    return "a.n[" + (integers.size() - 1) + "]";
  }

  private String number(ToDoubleFunction<Stage.Fused> value) {
    numbers.add(value);
    return "a.f[" + (numbers.size() - 1) + "]";
  }

  private Instruction line(int index) {
    return kernel.instructions().get(index);
  }

  /** An operation of one argument ignores {@code b}. */
  private static String formula(Elementwise operation, String a, String b) {
    return switch (operation) {
      case NEGATE -> "-" + a;
      case ABS -> "fabsf(" + a + ")";
      case SIGN -> "sign_of(" + a + ")";
      case SQRT -> "sqrtf(" + a + ")";
      case EXP -> "expf(" + a + ")";
      case LOG -> "logf(" + a + ")";
      case SIGMOID -> "1.0f / (1.0f + expf(-" + a + "))";
      case TANH -> "tanhf(" + a + ")";
      case ADD -> a + " + " + b;
      case SUBTRACT -> a + " - " + b;
      case MULTIPLY -> a + " * " + b;
      case DIVIDE -> a + " / " + b;
      case MAX -> "larger(" + a + ", " + b + ")";
      case GREATER -> a + " > " + b + " ? 1.0f : 0.0f";
      case SIGMOID_SLOPE -> a + " * " + b + " * (1.0f - " + b + ")";
      case TANH_SLOPE -> a + " * (1.0f - " + b + " * " + b + ")";
      case SOFTPLUS -> "larger(" + a + ", 0.0f) + log1pf(expf(-fabsf(" + a + ")))";
      case SINE -> "sinf(" + a + ")";
      case COSINE -> "cosf(" + a + ")";
      case KEEP -> b + " == 0.0f ? 0.0f : " + a;
    };
  }

  /** A loop over so many columns. It computes all its values before it stores any. */
  private final class Loop {
    private final int width;
    private final Map<Value, String> names = new HashMap<>();
    private final StringBuilder values = new StringBuilder();
    private final StringBuilder ending = new StringBuilder();

    Loop(int width) {
      this.width = width;
    }

    String value(Value value) {
      String name = names.get(value);
      if (name == null) {
        name = line(value.line).accept(new Expression(this, value));
        names.put(value, name);
      }
      return name;
    }

    String declare(String expression) {
      String name = "v" + names.size();
      values.append("    float ").append(name).append(" = ").append(expression).append(";\n");
      return name;
    }

    String element(int operand, int column, boolean moves, boolean written) {
      operands = Math.max(operands, operand + 1);
      windows.add(new FusedCode.Window(operand, column, moves ? width : 1, written, moves));
      return "AT(a.m[" + operand + "], row, " + column(column, moves) + ")";
    }

    void last(String statement) {
      ending.append("    ").append(statement).append(";\n");
    }

    void write() {
      widest = Math.max(widest, width);
      body.append("  EACH_COLUMN(j, ").append(integer(width)).append(") {\n");
      body.append(values).append(ending).append("  }\n");
    }
  }

  /** Writes what computes a value in a loop, and returns its name in C. */
  private final class Expression implements Instruction.Visitor<String> {
    private final Loop loop;
    private final Value value;

    Expression(Loop loop, Value value) {
      this.loop = loop;
      this.value = value;
    }

    @Override
    public String load(Instruction.Load load) {
      int column = load.column() + value.column;
      Integer copy = copies.get(load.operand());
      return loop.declare(
          copy == null
              ? loop.element(load.operand(), column, value.moves, false)
              : inSlot(copy + column, value.moves));
    }

    @Override
    public String scalar(Instruction.Scalar scalar) {
      return number(stage -> stage.scalars().get(scalar.index()));
    }

    @Override
    public String constant(Instruction.Constant constant) {
      return number(stage -> constant.value());
    }

    @Override
    public String apply(Instruction.Apply apply) {
      List<String> arguments = new ArrayList<>();
      for (int argument : apply.arguments()) {
        arguments.add(at(argument, value.column));
      }
      return loop.declare(
          formula(apply.operation(), arguments.get(0), arguments.get(arguments.size() - 1)));
    }

    @Override
    public String spread(Instruction.Spread spread) {
      return loop.value(new Value(spread.argument(), 0, false));
    }

    @Override
    public String reduce(Instruction.Reduce reduce) {
      return reduction(value.line, reduce);
    }

    @Override
    public String slice(Instruction.Slice slice) {
      return at(slice.argument(), slice.column() + value.column);
    }

    @Override
    public String concat(Instruction.Concat concat) {
      List<Integer> parts = concat.arguments();
      int column = value.column;
      int part = 0;
      while (column >= line(parts.get(part)).width()) {
        column -= line(parts.get(part++)).width();
      }
      return at(parts.get(part), column);
    }

    @Override
    public String repeat(Instruction.Repeat repeat) {
      return across("repeated", repeat.argument(), repeat.times(), repeat.run());
    }

    @Override
    public String fold(Instruction.Fold fold) {
      return across("folded", fold.argument(), fold.times(), fold.run());
    }

    @Override
    public String scan(Instruction.Scan scan) {
      return across("scanned", scan.argument(), scan.width(), scan.reversed() ? 1 : 0);
    }

    /** Calls a function of {@code common.cu} on a whole row, for this column. */
    private String across(String function, int argument, int first, int second) {
      return loop.declare(
          "%s(%s, %s, %s, %s)"
              .formatted(
                  function,
                  stage(argument),
                  column(value.column, value.moves),
                  integer(first),
                  integer(second)));
    }

    private String at(int line, int column) {
      return loop.value(new Value(line, column, value.moves));
    }
  }
}
