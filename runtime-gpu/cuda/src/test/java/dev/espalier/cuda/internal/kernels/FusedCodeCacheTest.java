package dev.espalier.cuda.internal.kernels;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FusedCodeCacheTest {
  private final FusedCodeCache cache = new FusedCodeCache();

  @Test
  void codeLastsAsLongAsItsKernel() {
    Kernel held = kernel();
    FusedCode code = cache.of(held);
    WeakReference<FusedCode> orphan = new WeakReference<>(cache.of(kernel()));

    for (int round = 0; round < 1000 && !orphan.refersTo(null); round++) {
      System.gc();
      // The cache sweeps out its dead entries when it is written to.
      cache.of(kernel());
    }

    assertThat(orphan.get()).isNull();
    assertThat(cache.of(held)).isSameAs(code);
  }

  /** It has both kinds of number, since the code keeps a way to find each. */
  private static Kernel kernel() {
    return new Kernel(
        List.of(new Instruction.Scalar(0, 5), new Instruction.Constant(2, 5)),
        List.of(new Kernel.Store(0, 0, 0), new Kernel.Store(1, 0, 5)),
        Set.of());
  }
}
