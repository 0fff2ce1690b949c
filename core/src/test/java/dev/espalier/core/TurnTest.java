package dev.espalier.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.ConcurrentModificationException;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class TurnTest {
  @Test
  void aSecondUserFailsAndTheFirstGoesOn() {
    Turn turn = new Turn("feed");
    Throwable refusal =
        turn.take(
            () -> catchThrowable(CompletableFuture.supplyAsync(() -> turn.take(() -> 1))::join));
    assertThat(refusal)
        .hasCauseInstanceOf(ConcurrentModificationException.class)
        .hasMessageContaining("another thread is using this feed");
    assertThat(turn.take(() -> 2)).isEqualTo(2);
  }
}
