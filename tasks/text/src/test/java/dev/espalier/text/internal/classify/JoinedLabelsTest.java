package dev.espalier.text.internal.classify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.junit.jupiter.api.Test;

class JoinedLabelsTest {
  @Test
  void aListIsMadeOfOtherLabels() {
    assertThat(
            JoinedLabels.among(
                Set.of("art", "law", "art, law", "law art", "modern art", "food, drink")))
        .containsExactly("art, law", "law art");
  }
}
