package dev.espalier.simd.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LockstepTest {
  private static final int PHASES = 500;

  /** A pool that is closed has no helpers. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void eachPartRunsEachPhaseOnceAndNoneRunsAhead(boolean helped) {
    ThreadPool pool = new ThreadPool(3);
    if (!helped) {
      pool.close();
    }
    AtomicInteger done = new AtomicInteger();
    try (pool) {
      Lockstep.run(
          pool,
          3,
          PHASES,
          (phase, part) -> assertThat(done.getAndIncrement() / 3).isEqualTo(phase));
    }
    assertThat(done).hasValue(3 * PHASES);
  }

  @Test
  void aFailureEndsEveryPart() {
    try (ThreadPool pool = new ThreadPool(2)) {
      assertThatThrownBy(
              () ->
                  Lockstep.run(
                      pool, 2, PHASES, (phase, part) -> Objects.checkIndex(phase + part, 100)))
          .isInstanceOf(IndexOutOfBoundsException.class);
    }
  }
}
