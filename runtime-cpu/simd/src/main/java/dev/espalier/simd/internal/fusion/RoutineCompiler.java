package dev.espalier.simd.internal.fusion;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.fusion.Routine.Area;
import dev.espalier.simd.internal.fusion.Routine.Call;
import dev.espalier.simd.internal.fusion.Routine.Fill;
import dev.espalier.simd.internal.fusion.Routine.Place;
import dev.espalier.simd.internal.fusion.Routine.Section;
import dev.espalier.simd.internal.fusion.Routine.Total;
import dev.espalier.simd.internal.loops.Loops;
import dev.espalier.simd.internal.memory.HeapBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/**
 * Turns a kernel into a {@link Routine}: gives each line a place, and lists the calls that fill it.
 */
final class RoutineCompiler {
  /** The floats that a tile's registers may take. */
  private static final int TILE_BUDGET = 5120;

  private final Kernel kernel;
  private final Loops loops;
  private final BitSet shared = new BitSet();
  private final List<Kernel.Store> pending;

  // By line: where its value lives, whether that is the same in every row, and its last reader.
  private final Place[] places;
  private final boolean[] uniform;
  private final int[] lastUse;

  private final List<Fill> fills = new ArrayList<>();
  private final List<Call> prologue = new ArrayList<>();
  private final List<Call> body = new ArrayList<>();
  private final List<Total> totals = new ArrayList<>();
  private final Map<Integer, Deque<Place>> freeRegisters = new HashMap<>();
  private int fixedSize;
  private int registerSize;

  private RoutineCompiler(Kernel kernel, Loops loops) {
    this.kernel = kernel;
    this.loops = loops;
    kernel.shared().forEach(shared::set);
    pending = new ArrayList<>(kernel.stores());
    int count = kernel.instructions().size();
    places = new Place[count];
    uniform = new boolean[count];
    lastUse = new int[count];
  }

  static Routine compile(Kernel kernel, Loops loops, HotLoops hotLoops) {
    RoutineCompiler compiler = new RoutineCompiler(kernel, loops);
    compiler.findLastUses();
    compiler.compileLines();
    return compiler.routine(hotLoops);
  }

  private void compileLines() {
    for (int line = 0; line < places.length; line++) {
      Instruction instruction = kernel.instructions().get(line);
      uniform[line] =
          instruction instanceof Instruction.Load load
              ? shared.get(load.operand())
              : instruction.arguments().stream().allMatch(argument -> uniform[argument]);
      places[line] = instruction.accept(new LineCompiler(line));
      for (Kernel.Store store : List.copyOf(pending)) {
        if (store.instruction() == line && !mustWait(store)) {
          store(store);
          pending.remove(store);
        }
      }
      release(line);
    }
    pending.forEach(this::store);
  }

  private Routine routine(HotLoops hotLoops) {
    List<Section> sections = new ArrayList<>();
    for (FusionGroup group : FusionGroup.cut(body, loops.lanes())) {
      Formula formula = group.formula();
      sections.add(new Section(group, formula == null ? null : hotLoops.candidate(formula)));
    }
    int widest = body.stream().mapToInt(Call::width).max().orElse(1);
    int tileRows = Math.max(1, TILE_BUDGET / (registerSize + 2 * padded(widest)));
    long cost = 8 * body.stream().mapToLong(Call::width).sum();
    return new Routine(
        fills,
        prologue,
        sections,
        totals,
        shared,
        fixedSize,
        registerSize,
        tileRows,
        cost,
        Widening.of(kernel),
        Narrowing.of(kernel));
  }

  private void findLastUses() {
    List<Instruction> instructions = kernel.instructions();
    Arrays.setAll(lastUse, line -> line);
    for (Kernel.Store store : kernel.stores()) {
      if (mustWait(store)) {
        lastUse[store.instruction()] = instructions.size();
      }
    }
    for (int line = instructions.size() - 1; line >= 0; line--) {
      // A slice is a view, so it keeps its argument alive.
      int use = instructions.get(line) instanceof Instruction.Slice ? lastUse[line] : line;
      for (int argument : instructions.get(line).arguments()) {
        lastUse[argument] = Math.max(lastUse[argument], use);
      }
    }
  }

  /**
   * An operand that is also read is written last. So is a ragged width, whose copy would break a
   * group.
   */
  private boolean mustWait(Kernel.Store store) {
    boolean read =
        kernel.instructions().stream()
            .anyMatch(
                line -> line instanceof Instruction.Load load && load.operand() == store.operand());
    return !shared.get(store.operand())
        && (read || widthOf(store.instruction()) % loops.lanes() != 0);
  }

  /** A result of whole vectors goes straight to the matrix that it is to be stored in. */
  private Place destination(int line) {
    int width = widthOf(line);
    for (Kernel.Store store : pending) {
      if (store.instruction() == line && !shared.get(store.operand()) && !mustWait(store)) {
        pending.remove(store);
        return new Place(Area.OPERAND, store.operand(), store.column(), 0);
      }
    }
    return register(width);
  }

  private void store(Kernel.Store store) {
    Place value = places[store.instruction()];
    int width = widthOf(store.instruction());
    if (shared.get(store.operand())) {
      Place total = fixed(width);
      fills.add(new Fill(stage -> 0, total, width));
      totals.add(new Total(total, store, width));
      body.add(elementwise(Elementwise.ADD, total, value, total, width, true));
    } else {
      body.add(copy(value, new Place(Area.OPERAND, store.operand(), store.column(), 0), width));
    }
  }

  private Call elementwise(
      Elementwise operation, Place a, Place b, Place result, int width, boolean perRow) {
    return new Call(
        loops.of(operation), Call.Kind.ELEMENTWISE, operation, a, b, result, width, perRow);
  }

  private static Call copy(Place from, Place to, int width) {
    return new Call(
        (a, i, b, j, c, k, n) -> System.arraycopy(a, i, c, k, n),
        Call.Kind.COPY,
        null,
        from,
        from,
        to,
        width,
        false);
  }

  private void release(int line) {
    for (int earlier = 0; earlier <= line; earlier++) {
      if (lastUse[earlier] == line
          && places[earlier].area() == Area.REGISTER
          && !(kernel.instructions().get(earlier) instanceof Instruction.Slice)) {
        free(places[earlier].stride()).push(places[earlier]);
      }
    }
  }

  private Place register(int width) {
    int stride = padded(width);
    if (!free(stride).isEmpty()) {
      return free(stride).pop();
    }
    registerSize += stride;
    return new Place(Area.REGISTER, registerSize - stride, 0, stride);
  }

  private Deque<Place> free(int stride) {
    return freeRegisters.computeIfAbsent(stride, key -> new ArrayDeque<>());
  }

  private Place fixed(int width) {
    fixedSize += padded(width);
    return new Place(Area.FIXED, fixedSize - padded(width), 0, 0);
  }

  private int padded(int width) {
    return HeapBuffer.roundUp(width, loops.lanes());
  }

  private int widthOf(int line) {
    return kernel.instructions().get(line).width();
  }

  /** Adds the calls of one line, and returns the place of its value. */
  private final class LineCompiler implements Instruction.Visitor<Place> {
    private final int line;
    private final int width;
    private final List<Call> calls;

    LineCompiler(int line) {
      this.line = line;
      width = widthOf(line);
      calls = uniform[line] ? prologue : body;
    }

    @Override
    public Place load(Instruction.Load load) {
      Place operand = new Place(Area.OPERAND, load.operand(), load.column(), 0);
      if (lastUse[line] < places.length || uniform[line]) {
        return operand;
      }
      // It is stored at the end, and by then another store may have overwritten it.
      Place copy = register(width);
      calls.add(copy(operand, copy, width));
      return copy;
    }

    @Override
    public Place scalar(Instruction.Scalar scalar) {
      return filled(stage -> stage.scalars().get(scalar.index()));
    }

    @Override
    public Place constant(Instruction.Constant constant) {
      return filled(stage -> constant.value());
    }

    @Override
    public Place apply(Instruction.Apply apply) {
      List<Integer> arguments = apply.arguments();
      Place a = places[arguments.get(0)];
      Place b = places[arguments.get(arguments.size() - 1)];
      Place result = result();
      calls.add(elementwise(apply.operation(), a, b, result, width, false));
      return result;
    }

    @Override
    public Place spread(Instruction.Spread spread) {
      return perRow(loops.spread(), Call.Kind.SPREAD, spread.argument(), width);
    }

    @Override
    public Place reduce(Instruction.Reduce reduce) {
      return perRow(
          loops.of(reduce.reduction()),
          Call.Kind.ACROSS,
          reduce.argument(),
          widthOf(reduce.argument()));
    }

    @Override
    public Place slice(Instruction.Slice slice) {
      return places[slice.argument()].shifted(slice.column());
    }

    @Override
    public Place concat(Instruction.Concat concat) {
      Place result = result();
      int column = 0;
      for (int part : concat.arguments()) {
        calls.add(copy(places[part], result.shifted(column), widthOf(part)));
        column += widthOf(part);
      }
      return result;
    }

    @Override
    public Place repeat(Instruction.Repeat repeat) {
      return perRow(
          loops.repeat(repeat.times(), repeat.run()), Call.Kind.ACROSS, repeat.argument(), width);
    }

    @Override
    public Place fold(Instruction.Fold fold) {
      return perRow(
          loops.fold(fold.times(), fold.run()),
          Call.Kind.ACROSS,
          fold.argument(),
          widthOf(fold.argument()));
    }

    @Override
    public Place scan(Instruction.Scan scan) {
      return perRow(loops.scan(scan.reversed()), Call.Kind.ACROSS, scan.argument(), width);
    }

    private Place filled(ToDoubleFunction<Stage.Fused> value) {
      Place row = fixed(width);
      fills.add(new Fill(value, row, width));
      return row;
    }

    private Place perRow(Loops.Loop loop, Call.Kind kind, int argument, int length) {
      Place a = places[argument];
      Place result = result();
      calls.add(new Call(loop, kind, null, a, a, result, length, true));
      return result;
    }

    private Place result() {
      return uniform[line] ? fixed(width) : destination(line);
    }
  }
}
