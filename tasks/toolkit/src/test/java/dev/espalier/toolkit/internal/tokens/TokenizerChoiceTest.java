package dev.espalier.toolkit.internal.tokens;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.formats.Tokenizer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TokenizerChoiceTest {
  @Test
  void theTextDecidesOnlyIfTheUserHasNot() {
    assertThat(TokenizerChoice.AUTO.resolve(Stream.of("Yes, it is."))).isEqualTo(Tokenizer.UNICODE);
    assertThat(TokenizerChoice.AUTO.resolve(Stream.of("Yes , it is .")))
        .isEqualTo(Tokenizer.WHITESPACE);
    assertThat(TokenizerChoice.WHITESPACE.resolve(Stream.of("Yes, it is.")))
        .isEqualTo(Tokenizer.WHITESPACE);
    assertThat(TokenizerChoice.UNICODE.resolve(Stream.of("Yes , it is .")))
        .isEqualTo(Tokenizer.UNICODE);
  }
}
