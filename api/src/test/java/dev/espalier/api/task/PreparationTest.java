package dev.espalier.api.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PreparationTest {
  @Test
  void tablesOfUnknownMeaningGrowOnlyIfTheyListSymbols() {
    Preparation earlier = tables("a b", "5 1", "0 1", "0.5 2.0");
    assertThat(tables("c b", "7 2", "1 2", "9.0 3.0").after(earlier))
        .isEqualTo(tables("a b c", "5 3 7", "0 1 2", "0.5 2.0"));
  }

  private static Preparation tables(String words, String counts, String labels, String moments) {
    return new Preparation(
        Map.of(
            "words", List.of(words.split(" ")),
            "word-counts", List.of(counts.split(" ")),
            "labels", List.of(labels.split(" ")),
            "moments", List.of(moments.split(" "))));
  }
}
