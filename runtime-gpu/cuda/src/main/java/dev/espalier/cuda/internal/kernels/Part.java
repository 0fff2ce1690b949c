package dev.espalier.cuda.internal.kernels;

import dev.espalier.cuda.internal.memory.Arguments;
import java.util.List;

/**
 * Work on one row, bound to its memory. Several parts can share a kernel.
 *
 * @param code defines {@code struct Part$} and {@code part$(const Part$&, int row, int slot)}
 * @param arguments the fields of that struct
 * @param width how many threads a row can keep busy
 * @param barriers whether its threads wait for each other
 * @param slotMemory whether it has memory for each slot, so that slots must be few
 */
public record Part(
    String code,
    Arguments arguments,
    int width,
    boolean barriers,
    boolean slotMemory,
    List<Access> accesses) {
  /** A part whose threads work alone. */
  static Part plain(String code, Arguments arguments, int width, Access... accesses) {
    return new Part(code, arguments, width, false, false, List.of(accesses));
  }
}
