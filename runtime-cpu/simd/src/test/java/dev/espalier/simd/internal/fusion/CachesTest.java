package dev.espalier.simd.internal.fusion;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Instruction;
import dev.espalier.api.runtime.Kernel;
import dev.espalier.simd.internal.loops.VectorSupport;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CachesTest {
  private final HotLoops hotLoops = new HotLoops();
  private final RoutineCache routines = new RoutineCache(VectorSupport.LOOPS, hotLoops);

  @Test
  void kernelsAreKnownByIdentity() {
    Kernel kernel = kernel();
    assertThat(routines.of(kernel))
        .isSameAs(routines.of(kernel))
        .isNotSameAs(routines.of(kernel()));
  }

  @Test
  void aRoutineLastsAsLongAsItsKernel() {
    Kernel kept = kernel();
    Routine ofKept = routines.of(kept);
    WeakReference<Routine> ofDropped = new WeakReference<>(routines.of(kernel()));

    for (int round = 0; round < 1000 && !ofDropped.refersTo(null); round++) {
      System.gc();
      // The cache sweeps out its dead entries when it is written to.
      routines.of(kernel());
    }

    assertThat(ofDropped.get()).isNull();
    assertThat(routines.of(kept)).isSameAs(ofKept);
  }

  @Test
  void onlyTheFormulasThatWentLongestUnusedAreEvicted() {
    HotLoops.Candidate used = hotLoops.candidate(formula(0));
    HotLoops.Candidate unused = hotLoops.candidate(formula(1));

    for (int i = 2; i <= HotLoops.MAX_FORMULAS; i++) {
      assertThat(hotLoops.candidate(formula(0))).isSameAs(used);
      hotLoops.candidate(formula(i));
    }

    assertThat(hotLoops.candidate(formula(0))).isSameAs(used);
    assertThat(hotLoops.candidate(formula(1))).isNotSameAs(unused);
  }

  /** Of an odd width, so that its routine holds a widened kernel too. */
  private static Kernel kernel() {
    return new Kernel(
        List.of(
            new Instruction.Load(0, 0, 5), new Instruction.Apply(Elementwise.TANH, List.of(0), 5)),
        List.of(new Kernel.Store(1, 1, 0)),
        Set.of());
  }

  private static Formula formula(int operand) {
    return new Formula(operand + 1, List.of(new Formula.Load(operand)), List.of());
  }
}
