package dev.espalier.translation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.formats.Tokenizer;
import org.junit.jupiter.api.Test;

class BleuTest {
  /** Translations and references in turn. */
  private static Bleu of(String... sentences) {
    Bleu bleu = new Bleu();
    for (int i = 0; i < sentences.length; i += 2) {
      bleu.add(
          Tokenizer.WHITESPACE.split(sentences[i]), Tokenizer.WHITESPACE.split(sentences[i + 1]));
    }
    return bleu;
  }

  private static double mean(double precisions) {
    return 100 * Math.pow(precisions, 0.25);
  }

  @Test
  void itIsTheGeometricMeanOfFourPrecisions() {
    assertThat(of("a b c d", "a b c d").score()).isEqualTo(100);
    assertThat(of("a b c d x f", "a b c d e f").score())
        .isCloseTo(mean(5 / 6.0 * 3 / 5 * 2 / 4 * 1 / 3), within(1e-9));
  }

  @Test
  void aRepeatCountsOnlyAsOftenAsInTheReference() {
    assertThat(of("a b c d a b", "a b c d").score())
        .isCloseTo(mean(4 / 6.0 * 3 / 5 * 2 / 4 * 1 / 3), within(1e-9));
  }

  @Test
  void aShortTranslationIsPenalised() {
    Bleu bleu = of("a b c d", "a b c d e f");
    assertThat(bleu.score()).isCloseTo(60.653, within(1e-3));
    assertThat(bleu.lengthRatio()).isEqualTo(4 / 6.0);
  }

  @Test
  void countsAndLengthsAreSummedOverTheCorpus() {
    // The second sentence's surplus makes up for the first's brevity.
    assertThat(of("a b c d", "a b c d e f", "p q r", "p").score())
        .isCloseTo(mean(5 / 7.0 * 3 / 5 * 2 / 3 * 1 / 1), within(1e-9));
    assertThat(of("a b c d", "a b c d", "", "p q").score()).isCloseTo(60.653, within(1e-3));
  }

  @Test
  void withoutAMatchingFourGramItIsZero() {
    assertThat(of("A b c d", "a b c d").score()).isZero();
    assertThat(of("a b c", "a b c").score()).isZero();
    assertThat(of("", "a").score()).isZero();
  }
}
