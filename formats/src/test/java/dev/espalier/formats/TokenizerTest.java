package dev.espalier.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TokenizerTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '→',
      textBlock =
          """
          Don't pay $3.50 (really)! → Don't pay $ 3.50 ( really ) !
          «Καλημέρα», κόσμε → « Καλημέρα » , κόσμε
          मी घरी जातो. → मी घरी जातो .
          我爱你。 → 我 爱 你 。
          so\u00a0good👍🏽👍🏽 → so good 👍🏽 👍🏽
          """)
  void findsWordsAndKeepsPunctuation(String text, String tokens) {
    assertThat(String.join(" ", Tokenizer.UNICODE.split(text))).isEqualTo(tokens);
  }

  @Test
  void losesNothingOfALongWord() {
    String word = "x".repeat(1000);
    assertThat(String.join("", Tokenizer.UNICODE.split(word + "!"))).isEqualTo(word + "!");
  }

  @Test
  void leavesTokenisedTextAlone() {
    String line = " the u.s. does n't <unk> 5\u00a01/4 . ";
    assertThat(Tokenizer.suiting(List.of(line)).split(line))
        .containsExactly("the", "u.s.", "does", "n't", "<unk>", "5\u00a01/4", ".");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Well, it works", "It works.", "吾輩は猫である。名前はまだ無い。"})
  void recognisesRawText(String line) {
    assertThat(Tokenizer.suiting(List.of(line))).isEqualTo(Tokenizer.UNICODE);
  }
}
