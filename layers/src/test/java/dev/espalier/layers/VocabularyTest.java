package dev.espalier.layers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VocabularyTest {
  private static final Map<String, Long> COUNTS =
      Vocabulary.count(Stream.of("c", "b", "c", "b", "a", "d", "d", "d", "<unk>"));

  @Test
  void ranksByCountThenAlphabetAfterTheReservedSymbols() {
    List<String> reserved = List.of(Vocabulary.UNKNOWN);
    assertThat(Vocabulary.commonest(reserved, COUNTS, 1, 99).symbols())
        .containsExactly("<unk>", "d", "b", "c", "a");
    assertThat(Vocabulary.commonest(reserved, COUNTS, 2, 99).symbols()).endsWith("c");
    assertThat(Vocabulary.commonest(reserved, COUNTS, 1, 2).symbols())
        .containsExactly("<unk>", "d");
  }

  @Test
  void anAbsentSymbolIsUnknownIfThatIsListed() {
    assertThat(Vocabulary.of(List.of("a", "<unk>")).ids(List.of("z", "a"))).containsExactly(1, 0);
    assertThat(Vocabulary.of(List.of("a")).id("z")).isEqualTo(-1);
  }
}
