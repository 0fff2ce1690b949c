package dev.espalier.simd.internal.fusion;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Stage;
import dev.espalier.simd.internal.loops.Loops;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A kernel as a list of calls to a few hot loops, each over a tile of rows that stays in the first
 * cache. That needs no code to be compiled; {@link HotLoops} fuses the calls that prove worth it.
 *
 * <p>It must not hold its kernel, or {@link RoutineCache} could never let go of either.
 *
 * @param prologue the calls that give the same for every row, and so run once
 * @param shared the operands that have a single row
 * @param fixedSize the floats in all the fixed rows
 * @param registerSize the floats in one row of all the registers
 * @param cost a rough cost of one row, in multiply-adds
 */
public record Routine(
    List<Fill> fills,
    List<Call> prologue,
    List<Section> sections,
    List<Total> totals,
    BitSet shared,
    int fixedSize,
    int registerSize,
    int tileRows,
    long cost,
    @Nullable Widening widening,
    @Nullable Narrowing narrowing) {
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
   * @param operation that of an element-wise call, and null for any other
   */
  record Call(
      Loops.Loop loop,
      Kind kind,
      @Nullable Elementwise operation,
      Place a,
      Place b,
      Place result,
      int width,
      boolean perRow) {
    enum Kind {
      ELEMENTWISE,
      SPREAD,
      /** Reads other columns than it writes, as a reduction does. */
      ACROSS,
      COPY
    }

    /** What an element-wise call computes. */
    Elementwise function() {
      return Objects.requireNonNull(operation);
    }
  }

  /** A group, and what may come to replace its calls. */
  record Section(FusionGroup group, HotLoops.@Nullable Candidate candidate) {
    @Nullable FusedLoop loop() {
      return candidate == null ? null : candidate.loop();
    }

    void warm(long rows) {
      if (candidate != null && candidate.loop() == null) {
        candidate.warm(rows * group.width() * group.calls().size());
      }
    }
  }

  /** Fills a fixed row with a scalar or a constant. */
  record Fill(ToDoubleFunction<Stage.Fused> value, Place row, int width) {}

  /** A running total, to add to a shared operand at the end. */
  record Total(Place row, Kernel.Store store, int width) {}
}
