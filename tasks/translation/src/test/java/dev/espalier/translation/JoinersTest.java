package dev.espalier.translation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.formats.Tokenizer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JoinersTest {
  @ParameterizedTest
  @ValueSource(strings = {"Ein Mann (alt), der „schläft“.", "T-Shirt: 3,5 % ...", "彼は本を読む。", "a"})
  void tokensAreWrittenAgainAsTheyWere(String text) {
    assertThat(Joiners.text(Joiners.tokens(text, Tokenizer.UNICODE))).isEqualTo(text);
  }

  @Test
  void aWordIsOneSymbolWhateverItTouches() {
    assertThat(Joiners.tokens("(Haus), Haus", Tokenizer.UNICODE))
        .filteredOn("Haus"::equals)
        .hasSize(2);
    assertThat(Joiners.tokens("das Haus .", Tokenizer.WHITESPACE))
        .containsExactly("das", "Haus", ".");
  }
}
