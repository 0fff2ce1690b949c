package dev.espalier.formats.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.layers.Vocabulary;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class UnspacedScriptsTest {
  private static Optional<String> advice(OffsetTokenizer tokenizer, String text) {
    return UnspacedScripts.advice(Vocabulary.count(tokenizer.words(text).stream()));
  }

  @Test
  void clausesThatAreOneTokenAreNoticed() {
    assertThat(
            advice(OffsetTokenizer.UNICODE, "อาหารร้านนี้อร่อยมาก ฉันไม่ชอบหนังเรื่องนี้")
                .orElseThrow())
        .contains("segment it");
    assertThat(advice(OffsetTokenizer.WHITESPACE, "这家饭馆的菜很好吃").orElseThrow())
        .contains("tokenizer=unicode");
  }

  @Test
  void wordsAreNot() {
    assertThat(advice(OffsetTokenizer.UNICODE, "อาหาร ร้าน นี้ อร่อย มาก")).isEmpty();
    assertThat(advice(OffsetTokenizer.UNICODE, "这家饭馆的菜很好吃")).isEmpty();
    assertThat(advice(OffsetTokenizer.WHITESPACE, "私 は コンピューター を 使い ます")).isEmpty();
    assertThat(advice(OffsetTokenizer.UNICODE, "Donaudampfschifffahrtsgesellschaft")).isEmpty();
  }
}
