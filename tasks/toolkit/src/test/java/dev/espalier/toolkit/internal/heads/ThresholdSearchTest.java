package dev.espalier.toolkit.internal.heads;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ThresholdSearchTest {
  private final ThresholdSearch search = new ThresholdSearch(3);

  private void add(int label, int times, double probability, boolean isTrue) {
    for (int i = 0; i < times; i++) {
      search.add(label, probability, isTrue);
    }
  }

  @Test
  void eachLabelIsCutBetweenItsOwnExamples() {
    add(0, 200, 0.2, true);
    add(0, 200, 0.02, false);
    add(1, 200, 0.9, true);
    add(1, 200, 0.6, false);
    assertThat(search.best()[0]).isBetween(0.03, 0.15);
    assertThat(search.best()[1]).isBetween(0.65, 0.85);
  }

  @Test
  void aRareLabelStaysWithTheOthers() {
    add(0, 200, 0.3, true);
    add(0, 200, 0.03, false);
    add(1, 1, 0.001, true);
    add(1, 50, 0.0001, false);
    add(2, 50, 0.01, false);
    double[] best = search.best();
    assertThat(best[2]).isBetween(0.04, 0.25);
    assertThat(best[1]).isEqualTo(best[2]);
  }

  @Test
  void withNoTrueExampleAllStayAtAHalf() {
    add(0, 5, 1, false);
    add(1, 5, 0, false);
    assertThat(search.best()).containsOnly(0.5);
  }
}
