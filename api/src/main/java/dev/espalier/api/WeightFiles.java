package dev.espalier.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Reads weights that were trained elsewhere, for an {@link Initializer} to start from. Any
 * component's constructor may ask for it.
 */
@FunctionalInterface
public interface WeightFiles {
  /** The arrays of a safetensors file, by name. */
  Map<String, ? extends Array> read(Path file);

  /** An array of any rank. */
  interface Array {
    List<Integer> shape();

    /** A copy of the elements, with the last axis varying fastest. */
    double[] values();
  }
}
