package dev.espalier.api;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.BadInputException.Kind;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class BadInputExceptionTest {
  @Test
  void itsKindFileAndLineSurviveBeingRetoldOrWrapped() {
    IOException cause = new IOException();
    BadInputException fault =
        BadInputException.at("a.csv", 7, "too long", "cut it").causedBy(cause).as(Kind.LIMIT);
    BadInputException wrapped = new BadInputException("gru: " + fault.getMessage(), fault);

    assertThat(fault).hasMessage("a.csv:7: too long; cut it").hasCause(cause);
    assertThat(wrapped.kind()).isEqualTo(Kind.LIMIT);
    assertThat(wrapped.file()).contains("a.csv");
    assertThat(wrapped.line()).hasValue(7);
  }

  @Test
  void aPlainMessageIsAboutUsageAndHasNoPlace() {
    BadInputException fault = new BadInputException("no such option");

    assertThat(fault.kind()).isEqualTo(Kind.USAGE);
    assertThat(fault.file()).isEmpty();
    assertThat(BadInputException.in("a.csv", "empty", "fill it").line()).isEmpty();
  }
}
