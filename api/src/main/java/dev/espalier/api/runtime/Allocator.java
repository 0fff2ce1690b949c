package dev.espalier.api.runtime;

/** Hands out dense matrices, with arbitrary contents, that the caller's scope will free. */
@FunctionalInterface
public interface Allocator {
  Matrix allocate(int rows, int columns);
}
