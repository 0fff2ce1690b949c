package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Initializer;
import dev.espalier.api.runtime.NarrowWeights;
import java.nio.FloatBuffer;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** An initializer that may have its values in fewer than 64 bits, and so spare their widening. */
public interface CompactInitializer extends Initializer {
  /** The values in 8 or 16 bits. A parameter that starts from these can never change. */
  Optional<NarrowWeights> narrow(int rows, int columns, RandomGenerator random);

  /** The values in 32 bits. */
  default Optional<FloatBuffer> floats() {
    return Optional.empty();
  }
}
