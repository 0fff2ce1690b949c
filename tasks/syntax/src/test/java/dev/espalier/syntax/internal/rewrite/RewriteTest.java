package dev.espalier.syntax.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RewriteTest {
  @ParameterizedTest
  @CsvSource({
    "cities,city,ponies,pony",
    "gemacht,machen,gelacht,lachen",
    "went,go,went,go",
    "😀s,😀,😁s,😁"
  })
  void whatIsLearnedOfOneWordServesAnother(
      String form, String lemma, String other, String expected) {
    Rewrite rewrite = Rewrite.parse(Rewrite.between(form, lemma).name());
    assertThat(rewrite.fits(other)).isTrue();
    assertThat(rewrite.apply(other)).isEqualTo(expected);
  }

  @Test
  void aRewriteNeverLeavesNothing() {
    assertThat(Rewrite.between("cats", "cat").fits("s")).isFalse();
  }

  @Test
  void capitalsComeBack() {
    assertThat(Casing.ORIGINAL.apply("iphone", "iPhones")).isEqualTo("iPhone");
    assertThat(Casing.FIRST.apply("élan", "ÉLANS")).isEqualTo("Élan");
  }
}
