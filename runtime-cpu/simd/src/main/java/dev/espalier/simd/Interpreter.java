package dev.espalier.simd;

import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import java.util.Arrays;

/** A {@link Routine} bound to its operands and to one thread's registers. */
final class Interpreter {
  private final Routine routine;
  private final Stage.Fused stage;
  private final int fixedStart;
  private final float[] memory;

  Interpreter(Routine routine, Stage.Fused stage, Scratch scratch) {
    this.routine = routine;
    this.stage = stage;
    fixedStart = scratch.take(routine.fixedSize + routine.registerSize * routine.tileRows);
    memory = scratch.array();
    for (Routine.Fill fill : routine.fills) {
      double value =
          fill.value() instanceof Instruction.Scalar scalar
              ? stage.scalars().get(scalar.index())
              : ((Instruction.Constant) fill.value()).value();
      int start = start(fill.row());
      Arrays.fill(memory, start, start + fill.value().width(), (float) value);
    }
    for (Routine.Call call : routine.prologue) {
      runUnbound(call, 0, 1);
    }
  }

  /** Binds the calls, to run them on any number of tiles. */
  Worker.Runner runner() {
    BoundCall[] body = new BoundCall[routine.body.size()];
    Arrays.setAll(body, i -> new BoundCall(routine.body.get(i)));
    int tileRows = routine.tileRows;
    return (from, to) -> {
      for (int row = from; row < to; row += tileRows) {
        int rows = Math.min(tileRows, to - row);
        for (BoundCall call : body) {
          call.run(row, rows);
        }
      }
    };
  }

  /** Runs a single tile, for which binding the calls would cost more than running them. */
  void runTile(int from, int to) {
    for (int n = 0; n < routine.body.size(); n++) {
      runUnbound(routine.body.get(n), from, to - from);
    }
  }

  private void runUnbound(Routine.Call call, int row, int rows) {
    float[] a = array(call.a());
    float[] b = array(call.b());
    float[] c = array(call.result());
    int i = start(call.a()) + row * advance(call.a());
    int j = start(call.b()) + row * advance(call.b());
    int k = start(call.result()) + row * advance(call.result());
    if (rows == 1 || isFlat(call)) {
      call.loop().run(a, i, b, j, c, k, rows * call.width());
      return;
    }
    int aStride = stride(call.a());
    int bStride = stride(call.b());
    int cStride = stride(call.result());
    for (int n = 0; n < rows; n++) {
      call.loop().run(a, i + n * aStride, b, j + n * bStride, c, k + n * cStride, call.width());
    }
  }

  /** Whether the tile's rows follow one another everywhere, so that one call does them all. */
  private boolean isFlat(Routine.Call call) {
    return !call.perRow()
        && stride(call.a()) == call.width()
        && stride(call.b()) == call.width()
        && stride(call.result()) == call.width();
  }

  /**
   * Adds this thread's totals to the shared operands. Threads take turns at it, in a fixed order.
   */
  void addTotals(Loops loops) {
    for (Routine.Total total : routine.totals) {
      Matrix target = stage.operands().get(total.store().operand());
      int start = Floats.start(target, 0) + total.store().column();
      loops.accumulate(memory, start(total.row()), Floats.array(target), start, total.width());
    }
  }

  private float[] array(Routine.Place place) {
    return place.area() == Routine.Area.OPERAND ? Floats.array(operand(place)) : memory;
  }

  private int start(Routine.Place place) {
    return place.column()
        + switch (place.area()) {
          case OPERAND -> Floats.start(operand(place), 0);
          case REGISTER -> fixedStart + routine.fixedSize + place.index() * routine.tileRows;
          case FIXED -> fixedStart + place.index();
        };
  }

  /** From one row to the next within a tile. */
  private int stride(Routine.Place place) {
    return place.area() == Routine.Area.OPERAND ? advance(place) : place.stride();
  }

  /** How far a tile's start moves for each row before it. Registers stay where they are. */
  private int advance(Routine.Place place) {
    boolean moves = place.area() == Routine.Area.OPERAND && !routine.shared.get(place.index());
    return moves ? operand(place).stride() : 0;
  }

  private Matrix operand(Routine.Place place) {
    return stage.operands().get(place.index());
  }

  private final class BoundCall {
    private final Loops.Loop loop;
    private final int width;
    private final float[] a;
    private final float[] b;
    private final float[] c;
    private final int aStart;
    private final int bStart;
    private final int cStart;
    private final int aStride;
    private final int bStride;
    private final int cStride;
    private final int aAdvance;
    private final int bAdvance;
    private final int cAdvance;
    private final boolean flat;

    BoundCall(Routine.Call call) {
      loop = call.loop();
      width = call.width();
      a = array(call.a());
      b = array(call.b());
      c = array(call.result());
      aStart = start(call.a());
      bStart = start(call.b());
      cStart = start(call.result());
      aStride = stride(call.a());
      bStride = stride(call.b());
      cStride = stride(call.result());
      aAdvance = advance(call.a());
      bAdvance = advance(call.b());
      cAdvance = advance(call.result());
      flat = isFlat(call);
    }

    void run(int row, int rows) {
      int i = aStart + row * aAdvance;
      int j = bStart + row * bAdvance;
      int k = cStart + row * cAdvance;
      int length = flat ? rows * width : width;
      for (int left = flat ? 1 : rows; left > 0; left--) {
        loop.run(a, i, b, j, c, k, length);
        i += aStride;
        j += bStride;
        k += cStride;
      }
    }
  }
}
