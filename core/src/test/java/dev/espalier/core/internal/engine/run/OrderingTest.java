package dev.espalier.core.internal.engine.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Links;
import dev.espalier.api.Packing;
import dev.espalier.api.Schedule;
import dev.espalier.api.runtime.Levels;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OrderingTest {
  private static final Dependencies SEQUENCES =
      new Dependencies(Schedule.of(Links.single(Packing.of(3, 1, 2, 2).shifted(-1))), 0);

  @Test
  void oneShardRunsAllThatAreReadyTogether() {
    Ordering ordering = new Ordering(SEQUENCES, 1);

    assertThat(ordering.order).containsExactly(0, 3, 4, 6, 1, 5, 7, 2);
    assertThat(sizes(ordering)).containsExactly(4, 3, 1);
  }

  @Test
  void eachShardKeepsItsRowsTogether() {
    Ordering ordering = new Ordering(SEQUENCES, 2);

    assertThat(ordering.order).containsExactly(0, 3, 1, 2, 4, 6, 5, 7);
    assertThat(sizes(ordering)).containsExactly(2, 1, 1, 2, 2);
  }

  private static int[] sizes(Levels levels) {
    return IntStream.range(0, levels.count()).map(i -> levels.to(i) - levels.from(i)).toArray();
  }
}
