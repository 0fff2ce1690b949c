package dev.espalier.translation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class TranslationTest {
  @Test
  void theHeatMapHasARowForEachSourceWordAndAColumnForEachWordWritten() {
    Hypothesis first = new Hypothesis(Hypothesis.empty(), 2, -1, List.of(0.9, 0.1));
    Hypothesis second = new Hypothesis(first, 3, -2, List.of(0.3, 0.7));
    Hypothesis ended = new Hypothesis(second, TargetWords.END, -3, List.of(0.5, 0.5));
    String svg =
        new Translation(List.of("a", "b"), Optional.empty(), List.of("A", "B"), ended)
            .prediction(Subwords.NONE)
            .drawing()
            .orElseThrow()
            .get();
    assertThat(Pattern.compile("fill-opacity=\"([\\d.]+)\"").matcher(svg).results())
        .map(cell -> Double.valueOf(cell.group(1)))
        .containsExactly(0.9, 0.3, 0.1, 0.7);
  }
}
