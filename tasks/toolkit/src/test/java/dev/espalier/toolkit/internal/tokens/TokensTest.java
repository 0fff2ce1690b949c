package dev.espalier.toolkit.internal.tokens;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.formats.Tokenizer;
import dev.espalier.formats.internal.text.Token;
import dev.espalier.formats.internal.text.Unicode;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TokensTest {
  /** What normalising joins, splits, reorders or replaces, in and beyond the basic plane. */
  private static final int[] AWKWARD = {
    'a', 'e', ' ', ',', '=', 0xe9, 0x301, 0x323, 0x338, 0x344, 0x958, 0xb47, 0xb3e, 0xf73, 0x1100,
    0x1161, 0x11a8, 0x2000, 0x200d, 0x212b, 0xac00, 0x11099, 0x110ba, 0x1d15e, 0x1f600, 0x2f800
  };

  @Test
  void aTextAsItStandsIsNotNormalised() {
    assertThat(Tokens.of("e\u0301, b", Tokenizer.UNICODE))
        .containsExactly(new Token("e\u0301", 0, 2), new Token(",", 2, 3), new Token("b", 4, 5));
    assertThat(Tokens.of("a, b", Tokenizer.WHITESPACE))
        .containsExactly(new Token("a,", 0, 2), new Token("b", 3, 4));
  }

  @Test
  void offsetsSurviveCharactersThatJoin() {
    assertThat(Tokens.normalized("cafe\u0301, \u1112\u1161\u11ab!", Tokenizer.UNICODE))
        .containsExactly(
            new Token("caf\u00e9", 0, 5),
            new Token(",", 5, 6),
            new Token("\ud55c", 7, 10),
            new Token("!", 10, 11));
  }

  @Test
  void offsetsSurviveCharactersThatSplitOrLeaveTheirPlane() {
    assertThat(
            Tokens.normalized("\u0958 " + Character.toString(0x2f800) + " a", Tokenizer.WHITESPACE))
        .containsExactly(
            new Token("\u0915\u093c", 0, 1), new Token("\u4e3d", 2, 4), new Token("a", 5, 6));
  }

  @Test
  void aChangedMarkDoesNotTakeTheSpaceBeforeIt() {
    assertThat(Tokens.normalized("a \u0341", Tokenizer.WHITESPACE))
        .containsExactly(new Token("a", 0, 1), new Token("\u0301", 2, 3));
  }

  @ParameterizedTest
  @EnumSource
  void givesTheWordsOfAFileAndTheirOrigins(Tokenizer tokenizer) {
    RandomGenerator random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      int[] characters = random.ints(8, 0, AWKWARD.length).map(i -> AWKWARD[i]).toArray();
      String original = new String(characters, 0, characters.length);
      List<Token> tokens = Tokens.normalized(original, tokenizer);
      assertThat(tokens).map(Token::text).isEqualTo(tokenizer.split(Unicode.normalize(original)));
      assertThat(tokens).map(Token::start).isSorted();
      for (Token token : tokens) {
        assertThat(Unicode.normalize(original.substring(token.start(), token.end())))
            .contains(token.text());
      }
    }
  }
}
