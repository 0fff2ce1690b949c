package dev.espalier.simd.internal.fusion;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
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
import org.jspecify.annotations.Nullable;

/**
 * A kernel as a list of calls to a few hot loops, each over a tile of rows that stays in the first
 * cache. That needs no code to be compiled; {@link HotLoops} fuses the calls that prove worth it.
 */
public final class Routine {
  /** The floats that a tile's registers may take. */
  private static final int TILE_BUDGET = 5120;

  /** Where a value lives. */
  enum Area {
    /** In an operand's matrix. */
    OPERAND,
    /** In a register, which has a row for each row of the tile. */
    REGISTER,
    /** In a single row that serves all rows: a constant, or a running total. */
    FIXED
  }

  /**
   * Some columns of an operand, a register or a fixed row.
   *
   * @param index the operand, or the floats that come before the register or row, for each row
   */
  record Place(Area area, int index, int column, int stride) {
    Place shifted(int columns) {
      return new Place(area, index, column + columns, stride);
    }

    boolean sharesRowWith(Place other) {
      return area == other.area && index == other.index;
    }

    /** Whether this many columns from each of the two places have any in common. */
    boolean overlaps(Place other, int width) {
      return sharesRowWith(other) && Math.abs(column - other.column) < width;
    }
  }

  /**
   * Runs a loop on a tile. Unless it is {@code perRow}, adjoining rows may be run as one.
   *
   * @param instruction what the loop does, with a slice for a copy
   */
  record Call(
      Loops.Loop loop,
      Instruction instruction,
      Place a,
      Place b,
      Place result,
      int width,
      boolean perRow) {}

  /** A group, and what may come to replace its calls. */
  public record Section(FusionGroup group, HotLoops.@Nullable Candidate candidate) {
    public @Nullable FusedLoop loop() {
      return candidate == null ? null : candidate.loop();
    }

    public void warm(long rows) {
      if (candidate != null && candidate.loop() == null) {
        candidate.warm(rows * group.width() * group.calls().size());
      }
    }
  }

  /** Fills a fixed row with a scalar or a constant. */
  record Fill(Instruction value, Place row) {}

  /** A running total, to add to a shared operand at the end. */
  record Total(Place row, Kernel.Store store, int width) {}

  final List<Fill> fills = new ArrayList<>();

  /** The calls that give the same for every row, and so run once. */
  final List<Call> prologue = new ArrayList<>();

  public final List<Section> sections = new ArrayList<>();
  final List<Total> totals = new ArrayList<>();
  final BitSet shared = new BitSet();
  public final @Nullable Widening widening;
  public final int tileRows;

  /** A rough cost of one row, in multiply-adds. */
  public final long cost;

  int fixedSize;
  int registerSize;

  private final List<Call> body = new ArrayList<>();
  private final Kernel kernel;
  private final Loops loops;
  private final Place[] places;
  private final boolean[] uniform;
  private final int[] lastUse;
  private final Map<Integer, Deque<Place>> freeRegisters = new HashMap<>();

  public Routine(Kernel kernel, Loops loops, HotLoops hotLoops) {
    this.kernel = kernel;
    this.loops = loops;
    kernel.shared().forEach(shared::set);
    this.widening = Widening.of(kernel);
    int count = kernel.instructions().size();
    places = new Place[count];
    uniform = new boolean[count];
    lastUse = new int[count];
    findLastUses();
    List<Kernel.Store> pending = new ArrayList<>(kernel.stores());
    for (int line = 0; line < count; line++) {
      compile(line, pending);
      for (Kernel.Store store : List.copyOf(pending)) {
        if (store.instruction() == line && !mustWait(store)) {
          store(store);
          pending.remove(store);
        }
      }
      release(line);
    }
    pending.forEach(this::store);
    for (FusionGroup group : FusionGroup.cut(body, loops.lanes())) {
      Kernel formula = group.formula();
      sections.add(
          new Section(
              group, formula == null ? null : hotLoops.candidate(formula, group.places().size())));
    }
    cost = 8 * body.stream().mapToLong(Call::width).sum();
    int widest = body.stream().mapToInt(Call::width).max().orElse(1);
    tileRows = Math.max(1, TILE_BUDGET / (registerSize + 2 * padded(widest)));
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

  private void compile(int line, List<Kernel.Store> pending) {
    Instruction instruction = kernel.instructions().get(line);
    List<Integer> arguments = instruction.arguments();
    int width = instruction.width();
    uniform[line] =
        instruction instanceof Instruction.Load load
            ? shared.get(load.operand())
            : arguments.stream().allMatch(argument -> uniform[argument]);
    List<Call> calls = uniform[line] ? prologue : body;
    if (instruction instanceof Instruction.Load load) {
      places[line] = new Place(Area.OPERAND, load.operand(), load.column(), 0);
      if (lastUse[line] == places.length && !uniform[line]) {
        // It is stored at the end, and by then another store may have overwritten it.
        Place copy = register(width);
        body.add(copy(places[line], copy, width));
        places[line] = copy;
      }
    } else if (instruction instanceof Instruction.Slice slice) {
      places[line] = places[slice.argument()].shifted(slice.column());
    } else if (arguments.isEmpty()) {
      places[line] = fixed(width);
      fills.add(new Fill(instruction, places[line]));
    } else {
      Place result = uniform[line] ? fixed(width) : destination(line, pending);
      places[line] = result;
      Place a = places[arguments.get(0)];
      if (instruction instanceof Instruction.Apply apply) {
        Place b = places[arguments.get(arguments.size() - 1)];
        calls.add(new Call(loops.of(apply.operation()), apply, a, b, result, width, false));
      } else if (instruction instanceof Instruction.Reduce reduce) {
        calls.add(
            new Call(
                loops.of(reduce.reduction()),
                reduce,
                a,
                a,
                result,
                widthOf(reduce.argument()),
                true));
      } else if (instruction instanceof Instruction.Spread) {
        calls.add(new Call(loops.spread(), instruction, a, a, result, width, true));
      } else {
        int column = 0;
        for (int part : arguments) {
          calls.add(copy(places[part], result.shifted(column), widthOf(part)));
          column += widthOf(part);
        }
      }
    }
  }

  /** A result of whole vectors goes straight to the matrix that it is to be stored in. */
  private Place destination(int line, List<Kernel.Store> pending) {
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
      fills.add(new Fill(new Instruction.Constant(0, width), total));
      totals.add(new Total(total, store, width));
      Instruction add = new Instruction.Apply(Elementwise.ADD, List.of(), width);
      body.add(new Call(loops.of(Elementwise.ADD), add, total, value, total, width, true));
    } else {
      body.add(copy(value, new Place(Area.OPERAND, store.operand(), store.column(), 0), width));
    }
  }

  private static Call copy(Place from, Place to, int width) {
    return new Call(
        (a, i, b, j, c, k, n) -> System.arraycopy(a, i, c, k, n),
        new Instruction.Slice(0, 0, width),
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
}
