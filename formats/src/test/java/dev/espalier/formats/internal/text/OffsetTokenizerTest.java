package dev.espalier.formats.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.lucene.analysis.standard.StandardTokenizer;
import org.apache.lucene.analysis.tokenattributes.OffsetAttribute;
import org.junit.jupiter.api.Test;

class OffsetTokenizerTest {
  @Test
  void marksHaveOffsetsOfTheirOwn() {
    assertThat(OffsetTokenizer.UNICODE.tokens(" Berlin, (DE)"))
        .containsExactly(
            new Token("Berlin", 1, 7),
            new Token(",", 7, 8),
            new Token("(", 9, 10),
            new Token("DE", 10, 12),
            new Token(")", 12, 13));
  }

  @Test
  void aRepeatedWordKeepsEachOfItsPlaces() {
    assertThat(OffsetTokenizer.WHITESPACE.tokens("a\t\ta\u00a0b a "))
        .containsExactly(new Token("a", 0, 1), new Token("a\u00a0b", 3, 6), new Token("a", 7, 8));
  }

  @Test
  void aSurrogatePairIsOneMarkOfTwoChars() {
    String clef = Character.toString(0x1D11E);
    assertThat(OffsetTokenizer.UNICODE.tokens(clef + clef + "\u200b a"))
        .containsExactly(new Token(clef, 0, 2), new Token(clef, 2, 4), new Token("a", 6, 7));
  }

  @Test
  void theBareScannerFindsTheWordsOfLucenesTokenizer() throws IOException {
    String[] pieces =
        ("a|É|7|.|'|_| |\n|\u200d|\u0301|語|カ|ไทย|한|👍|🇩🇪|" + "x".repeat(254)).split("[|]", -1);
    Random random = new Random(1);
    StringBuilder built = new StringBuilder();
    random.ints(5000, 0, pieces.length).forEach(i -> built.append(pieces[i]));
    String text = built.toString();

    List<Token> words = new ArrayList<>();
    try (StandardTokenizer lucene = new StandardTokenizer()) {
      OffsetAttribute word = lucene.addAttribute(OffsetAttribute.class);
      lucene.setReader(new StringReader(text));
      lucene.reset();
      while (lucene.incrementToken()) {
        int start = word.startOffset();
        words.add(new Token(text.substring(start, word.endOffset()), start, word.endOffset()));
      }
    }

    assertThat(OffsetTokenizer.UNICODE.tokens(text)).containsSubsequence(words);
  }

  @Test
  void stopsAtTheFirstWordTooMany() {
    assertThat(OffsetTokenizer.WHITESPACE.words("a b c d", 2)).containsExactly("a", "b", "c");
    assertThat(OffsetTokenizer.UNICODE.words("a b c d", 2)).containsExactly("a", "b", "c");
    assertThat(OffsetTokenizer.UNICODE.words("a!!!! b", 2)).containsExactly("a", "!", "!");
  }
}
