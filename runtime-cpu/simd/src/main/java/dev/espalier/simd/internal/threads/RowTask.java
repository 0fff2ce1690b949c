package dev.espalier.simd.internal.threads;

/** Work that is bound to its memory, and ready to run on any range of rows. */
@FunctionalInterface
public interface RowTask {
  void run(int from, int to);
}
