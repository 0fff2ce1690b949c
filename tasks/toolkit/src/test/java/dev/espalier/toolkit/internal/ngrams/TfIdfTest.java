package dev.espalier.toolkit.internal.ngrams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Preparation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TfIdfTest {
  /** Stored models number their rows by these. */
  @Test
  void theHashesStayAsTheyAre() {
    assertThat(NGrams.ofWords(List.of("a", "😀b"))).containsExactly(535321, 701423, 655087, 876456);
    assertThat(NGrams.ofCharacters(List.of("😀"))).containsExactly(290861, 694793, 952322);
  }

  @Test
  void theCountsOfPartsAddUp() {
    List<List<String>> texts = List.of(List.of("a", "cat"), List.of("a", "a"), List.of());
    assertThat(TfIdf.count(texts.subList(0, 1)).plus(TfIdf.count(texts.subList(1, 3))))
        .isEqualTo(TfIdf.count(texts));
  }

  @Test
  void aValueGrowsWithRarityAndWithTheLogarithmOfTheCount() {
    List<List<String>> training = List.of(List.of("a", "b"), List.of("a"), List.of("a", "a"));
    TfIdf weighting = new TfIdf(new Preparation(TfIdf.prepare(TfIdf.count(training))));
    Map<Integer, Double> values = new HashMap<>();
    TfIdf.Entries entries = weighting.of(List.of(List.of("a", "a", "b")));
    for (int link = 0; link < entries.values().length; link++) {
      values.put(entries.links().source(link), entries.values()[link]);
    }
    int[] hashes = NGrams.ofWords(List.of("a", "b"));
    double a = values.get(hashes[0] % weighting.features());
    double b = values.get(hashes[2] % weighting.features());
    assertThat(b / a).isCloseTo(1.75 / (1 + Math.log(2)), within(1e-6));
    assertThat(values.values().stream().mapToDouble(value -> value * value).sum())
        .isCloseTo(2, within(1e-5));
  }
}
