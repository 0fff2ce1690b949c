package dev.espalier.formats.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class UnicodeTest {
  @Test
  void normalisingComposesButKeepsLigaturesAndWidths() {
    assertThat(Unicode.normalize("e\u0301 \ufb01 \uff21")).isEqualTo("\u00e9 \ufb01 \uff21");
  }

  @Test
  void noBreakSpacesAreTrimmedOnlyFromTheEnds() {
    assertThat(Unicode.trim("\u00a0\t a\u00a0b \u3000")).isEqualTo("a\u00a0b");
    assertThat(Unicode.trim(" \u00a0")).isEmpty();
    assertThat(Unicode.isBlank(" \u00a0")).isTrue();
    assertThat(Unicode.isBlank(" .")).isFalse();
  }
}
