package dev.espalier.translation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Preparation;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubwordsTest {
  @ParameterizedTest
  @CsvSource({
    "a gre@@ en@@ ish lea@@, a greenish lea",
    "▁a ▁gre en ish ▁ leaf ., a greenish leaf.",
    "a gre ##en ##ish leaf, a greenish leaf",
    "@@ -1 +1 @@ ## title @-@ me@x, @@ -1 +1 @@ ## title @-@ me@x"
  })
  void joinsPiecesAndNothingElse(String pieces, String words) {
    Subwords marks = Subwords.of(Stream.of(pieces));
    assertThat(marks.joined(pieces)).isEqualTo(words);
    assertThat(marks.joined(words)).isEqualTo(words);
  }

  @Test
  void anOlderModelShowsItsMarksInItsVocabulary() {
    Preparation older =
        new Preparation(
            Map.of(
                "target-words", List.of("<the end>", "<unk>", "gre@@", "en"),
                "target-tokenizer", List.of("WHITESPACE")));
    assertThat(TargetWords.of(older).subwords()).isEqualTo(Subwords.BPE);
  }
}
