package dev.espalier.formats;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Exhibit;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WorstErrorsTest {
  private final WorstErrors worst = new WorstErrors("Errors", "Name");

  private Stream<String> names() {
    return ((Exhibit.Listing) worst.listing()).rows().stream().map(row -> row.get(0));
  }

  @Test
  void keepsTheTwentyWorstAndAmongEqualsTheEarliest() {
    IntStream.range(0, 100).forEach(i -> worst.add(i == 70 ? 2 : 1, () -> List.of("e" + i)));

    assertThat(names()).hasSize(20).startsWith("e70", "e0", "e1").endsWith("e18");
  }

  @Test
  void leavesOutRightAnswersAndCutsLongCellsBetweenCharacters() {
    worst.add(0, () -> List.of("right"));
    worst.add(1, () -> List.of("😀".repeat(500)));

    assertThat(names()).containsExactly("😀".repeat(400) + "…");
  }
}
