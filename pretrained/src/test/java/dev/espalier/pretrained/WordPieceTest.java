package dev.espalier.pretrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class WordPieceTest {
  private static final List<String> PIECES =
      List.of("[UNK] un una ##ble ##able ##a cafe Café $ ' s 中 文 中文 ¿".split(" "));

  private static String cut(String text, boolean uncased, boolean splitIdeographs) {
    WordPiece tokenizer =
        new WordPiece(PIECES, new WordPiece.Rules(uncased, uncased, splitIdeographs));
    return Arrays.stream(tokenizer.ids(text))
        .mapToObj(PIECES::get)
        .collect(Collectors.joining(" "));
  }

  @Test
  void takesTheLongestPieceFirstAndNeverGoesBack() {
    assertThat(cut("unable unablex able", true, true)).isEqualTo("una ##ble [UNK] [UNK]");
  }

  @Test
  void cutsAtEverySpaceAndPunctuationMark() {
    assertThat(cut("¿un's\u00A0$un\tun", true, true)).isEqualTo("¿ un ' s $ un un");
  }

  @Test
  void dropsInvisibleCharacters() {
    assertThat(cut("u\u200Bn\0 \u00AD", true, true)).isEqualTo("un");
  }

  @Test
  void followsItsRules() {
    assertThat(cut("Café 中文", true, true)).isEqualTo("cafe 中 文");
    assertThat(cut("Café 中文", false, false)).isEqualTo("Café 中文");
  }

  @Test
  void aWordOfOverAHundredCharactersIsUnknown() {
    assertThat(cut("un" + "a".repeat(98), true, true)).startsWith("una ##a");
    assertThat(cut("un" + "a".repeat(99), true, true)).isEqualTo("[UNK]");
  }

  @Test
  void aVocabularyNeedsItsUnknownPiece() {
    assertThatThrownBy(() -> new WordPiece(List.of("a"), new WordPiece.Rules(true, true, true)))
        .hasMessage("the pieces must include [UNK]");
  }

  @Test
  void lowersEachLetterAlone() {
    WordPiece greek =
        new WordPiece(List.of("[UNK]", "οδοσ", "οδος"), new WordPiece.Rules(true, true, true));
    assertThat(greek.ids("ΟΔΟΣ ΟΔΌΣ. οδός")).containsExactly(1, 1, 0, 2);
  }
}
