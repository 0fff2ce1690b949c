package dev.espalier.formats.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.formats.Line;
import dev.espalier.formats.series.SeriesOptions.Dates;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimestampsTest {
  private static final Line LINE = new Line("sample", 2, "");

  private static Instant parse(Dates order, String... cells) {
    Timestamps timestamps = new Timestamps(order, Stream.of(cells));
    return Instant.ofEpochMilli(Math.round(1000 * timestamps.parse(cells[0], LINE)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          2024-02-13T13:45:07.25Z         | 2024-02-13T13:45:07.250Z
          2024-02-13 13:45:07+01:00       | 2024-02-13T12:45:07Z
          20240213T134507                 | 2024-02-13T13:45:07Z
          2024/2/3 0:05                   | 2024-02-03T00:05:00Z
          2024-02                         | 2024-02-01T00:00:00Z
          03.02.2024 24:00                | 2024-02-04T00:00:00Z
          2/13/24 12:05 AM                | 2024-02-13T00:05:00Z
          13/2/1999, 1:05:00 pm           | 1999-02-13T13:05:00Z
          03-Feb-99                       | 1999-02-03T00:00:00Z
          February 3rd, 2024              | 2024-02-03T00:00:00Z
          Sept 2024                       | 2024-09-01T00:00:00Z
          Tue, 13 Feb 2024 13:45:07 -0500 | 2024-02-13T18:45:07Z
          13:45                           | 1970-01-01T13:45:00Z
          """)
  void readsTheUsualSpellings(String cell, Instant expected) {
    assertThat(Timestamps.isTimestamp(cell)).isTrue();
    assertThat(parse(Dates.AUTO, cell)).isEqualTo(expected);
  }

  @Test
  void anAmbiguousDateNeedsAnotherRowOrAnOption() {
    assertThatThrownBy(() -> parse(Dates.AUTO, "01/02/2024", "02/02/2024"))
        .hasMessageContainingAll("sample:2", "dates=day-first");
    assertThat(parse(Dates.AUTO, "01/02/2024", "01/13/2024")).isEqualTo("2024-01-02T00:00:00Z");
    assertThat(parse(Dates.DAY_FIRST, "01/02/2024")).isEqualTo("2024-02-01T00:00:00Z");
  }

  @Test
  void shortYearsRunOnAcrossAnyCentury() {
    Timestamps timestamps = new Timestamps(Dates.DAY_FIRST, Stream.empty());
    assertThat(
            Stream.of("1/1/99", "1/1/01", "1/1/45", "1/1/55").map(c -> timestamps.parse(c, LINE)))
        .isSorted();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2023-02-29", "13/13/2024", "2024-01-01 25:00", "1 Foo 2024", "soon"})
  void refusesWhatIsNoTime(String cell) {
    assertThatThrownBy(() -> parse(Dates.AUTO, cell)).hasMessageContaining("is not a time");
  }
}
