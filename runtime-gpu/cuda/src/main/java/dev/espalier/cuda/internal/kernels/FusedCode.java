package dev.espalier.cuda.internal.kernels;

import dev.espalier.api.runtime.Kernel;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Stage;
import dev.espalier.cuda.internal.memory.Arguments;
import dev.espalier.cuda.internal.memory.DeviceBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The CUDA C of a {@link Kernel}, with the arguments that it needs. Widths, columns and constants
 * are arguments too, so that layers of any size share one compiled kernel.
 *
 * @param operands how many of the stage's operands it takes
 * @param numbers the scalars and constants that it takes
 * @param slotColumns the memory that each slot needs, for partial totals and copies of operands
 */
public record FusedCode(
    String text,
    int operands,
    List<Integer> integers,
    List<ToDoubleFunction<Stage.Fused>> numbers,
    int width,
    boolean barriers,
    int slotColumns,
    List<Total> totals,
    List<Window> windows) {

  /** Columns of a shared operand, which each slot first sums in its own memory. */
  public record Total(int operand, int column, int width, int slotColumn) {}

  /** An {@link Access} to columns of an operand. */
  record Window(int operand, int column, int width, boolean written, boolean byColumn) {}

  /** Binds the code to a stage, with a row of zeros in {@code slotMemory} for each slot. */
  public Part bind(Stage.Fused stage, @Nullable Matrix slotMemory) {
    Arguments arguments =
        slotMemory == null ? new Arguments().wide(0).wide(0) : new Arguments().rows(slotMemory);
    for (int i = 0; i < operands; i++) {
      Matrix operand = stage.operands().get(i);
      arguments
          .wide(DeviceBuffer.address(operand))
          .wide(stage.kernel().shared().contains(i) ? 0 : operand.stride());
    }
    integers.forEach(arguments::integer);
    numbers.forEach(number -> arguments.real(number.applyAsDouble(stage)));
    List<Access> accesses = new ArrayList<>();
    for (Window each : windows) {
      Matrix window =
          stage.operands().get(each.operand).columns(each.column, each.column + each.width);
      accesses.add(new Access(window, each.written, each.byColumn));
    }
    return new Part(text, arguments, width, barriers, slotMemory != null, accesses);
  }
}
