package dev.espalier.core.internal.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ConcurrentModificationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class ExclusiveUseTest {
  @Test
  void aSecondUserFailsAndTheFirstGoesOn() {
    ExclusiveUse use = new ExclusiveUse("feed");
    Throwable refusal =
        use.run(() -> catchThrowable(CompletableFuture.supplyAsync(() -> use.run(() -> 1))::join));
    assertThat(refusal)
        .hasCauseInstanceOf(ConcurrentModificationException.class)
        .hasMessageContaining("another thread is using this feed");
    assertThat(use.run(() -> 2)).isEqualTo(2);
  }
}
