package dev.espalier.simd.internal.fusion;

import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.loops.Loops;
import dev.espalier.simd.internal.memory.HeapBuffer;
import dev.espalier.simd.internal.memory.Scratch;
import dev.espalier.simd.internal.memory.Temporaries;
import dev.espalier.simd.internal.threads.RowTask;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A {@link Routine} bound to its operands and to one thread's registers. */
public final class Interpreter {
  private final Routine routine;
  private final Stage.Fused stage;
  private final Temporaries temporaries;
  private final int fixedStart;
  private final float[] memory;
  private long rowsRun;

  public Interpreter(Routine routine, Stage.Fused stage, Scratch scratch, Temporaries temporaries) {
    this.temporaries = temporaries;
    this.routine = routine;
    this.stage = stage;
    fixedStart = scratch.take(routine.fixedSize() + routine.registerSize() * routine.tileRows());
    memory = scratch.array();
    for (Routine.Fill fill : routine.fills()) {
      int start = start(fill.row());
      Arrays.fill(memory, start, start + fill.width(), (float) fill.value().applyAsDouble(stage));
    }
    for (Routine.Call call : routine.prologue()) {
      runUnbound(call, 0, 1);
    }
  }

  /** Binds the calls, to run them on any number of tiles. */
  public RowTask runner() {
    List<RowTask> steps = new ArrayList<>();
    for (Routine.Section section : routine.sections()) {
      FusedLoop fused = section.loop();
      if (fused != null) {
        steps.add(new BoundLoop(fused, section.group()));
      } else {
        section.group().calls().forEach(call -> steps.add(new BoundCall(call)));
      }
    }
    RowTask[] body = steps.toArray(RowTask[]::new);
    return (from, to) -> {
      rowsRun += to - from;
      for (int row = from; row < to; row += routine.tileRows()) {
        int end = Math.min(row + routine.tileRows(), to);
        for (RowTask step : body) {
          step.run(row, end);
        }
      }
    };
  }

  /** Runs a single tile, for which binding the calls would cost more than running them. */
  public void runTile(int from, int to) {
    rowsRun += to - from;
    for (Routine.Section section : routine.sections()) {
      FusedLoop fused = section.loop();
      if (fused != null) {
        new BoundLoop(fused, section.group()).run(from, to);
      } else {
        for (Routine.Call call : section.group().calls()) {
          runUnbound(call, from, to - from);
        }
      }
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
  public void finish(Loops loops) {
    for (Routine.Section section : routine.sections()) {
      section.warm(rowsRun);
    }
    for (Routine.Total total : routine.totals()) {
      Matrix target = stage.operands().get(total.store().operand());
      int start = HeapBuffer.start(target, 0) + total.store().column();
      loops.accumulate(memory, start(total.row()), HeapBuffer.array(target), start, total.width());
    }
  }

  private float[] array(Routine.Place place) {
    return place.area() == Routine.Area.OPERAND ? HeapBuffer.array(operand(place)) : memory;
  }

  private int start(Routine.Place place) {
    return place.column()
        + switch (place.area()) {
          case OPERAND -> HeapBuffer.start(operand(place), 0);
          case REGISTER -> fixedStart + routine.fixedSize() + place.index() * routine.tileRows();
          case FIXED -> fixedStart + place.index();
        };
  }

  /** From one row to the next within a tile. */
  private int stride(Routine.Place place) {
    return place.area() == Routine.Area.OPERAND ? advance(place) : place.stride();
  }

  /** How far a tile's start moves for each row before it. Registers stay where they are. */
  private int advance(Routine.Place place) {
    boolean moves = place.area() == Routine.Area.OPERAND && !routine.shared().get(place.index());
    return moves ? operand(place).stride() : 0;
  }

  /** How far a place moves for each row of {@link Temporaries#shift}. */
  private int drift(Routine.Place place) {
    return place.area() == Routine.Area.OPERAND && temporaries.holds(operand(place))
        ? advance(place)
        : 0;
  }

  private Matrix operand(Routine.Place place) {
    return stage.operands().get(place.index());
  }

  private final class BoundLoop implements RowTask {
    private final FusedLoop loop;
    private final int width;
    private final float[][] arrays;
    private final int[] firsts;
    private final int[] advances;
    private final int[] drifts;
    private final int[] strides;
    private final int[] starts;

    BoundLoop(FusedLoop loop, FusionGroup group) {
      this.loop = loop;
      width = group.width();
      int count = group.places().size();
      arrays = new float[count][];
      firsts = new int[count];
      advances = new int[count];
      drifts = new int[count];
      strides = new int[count];
      starts = new int[count];
      for (int i = 0; i < count; i++) {
        Routine.Place place = group.places().get(i);
        arrays[i] = array(place);
        firsts[i] = start(place);
        advances[i] = advance(place);
        drifts[i] = drift(place);
        strides[i] = stride(place);
      }
    }

    @Override
    public void run(int from, int to) {
      int shift = temporaries.shift();
      for (int row = from; row < to; row++) {
        for (int i = 0; i < starts.length; i++) {
          starts[i] =
              firsts[i] + from * advances[i] + shift * drifts[i] + (row - from) * strides[i];
        }
        loop.run(arrays, starts, width);
      }
    }
  }

  private final class BoundCall implements RowTask {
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
    private final int aDrift;
    private final int bDrift;
    private final int cDrift;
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
      aDrift = drift(call.a());
      bDrift = drift(call.b());
      cDrift = drift(call.result());
      flat = isFlat(call);
    }

    @Override
    public void run(int row, int to) {
      int rows = to - row;
      int shift = temporaries.shift();
      int i = aStart + row * aAdvance + shift * aDrift;
      int j = bStart + row * bAdvance + shift * bDrift;
      int k = cStart + row * cAdvance + shift * cDrift;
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
