package dev.espalier.cuda.internal.kernels;

import dev.espalier.api.runtime.Matrix;
import dev.espalier.cuda.internal.memory.DeviceBuffer;

/**
 * Memory that a {@link Part} touches.
 *
 * @param byColumn whether only the thread of column j touches the window's column j
 */
public record Access(Matrix window, boolean written, boolean byColumn) {
  static Access read(Matrix window, boolean byColumn) {
    return new Access(window, false, byColumn);
  }

  static Access write(Matrix window, boolean byColumn) {
    return new Access(window, true, byColumn);
  }

  /** Whether one thread may write here what another touches there, so that it needs a barrier. */
  public boolean crosses(Access other) {
    Matrix there = other.window;
    boolean sameThread =
        byColumn
            && other.byColumn
            && window.offset() == there.offset()
            && window.stride() == there.stride();
    return written && !sameThread && overlaps(there);
  }

  private boolean overlaps(Matrix there) {
    if (!window.buffer().equals(there.buffer())
        || DeviceBuffer.end(window) <= there.offset()
        || DeviceBuffer.end(there) <= window.offset()) {
      return false;
    }
    if (window.stride() != there.stride()) {
      return true;
    }
    int shift = Math.floorMod(there.offset() - window.offset(), window.stride());
    return shift < window.columns() || window.stride() - shift < there.columns();
  }
}
