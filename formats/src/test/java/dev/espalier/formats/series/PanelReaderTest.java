package dev.espalier.formats.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.formats.series.SeriesOptions.Dates;
import dev.espalier.formats.series.SeriesOptions.Decimal;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelReaderTest {
  private final PanelReader reader = reader();

  private static PanelReader reader() {
    return new PanelReader(new PanelOptions("", "", "", "", Dates.AUTO, Decimal.AUTO));
  }

  private List<Track> read(String table) {
    return reader.read(Source.ofText("in.csv", table));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2023-11-30;2023-12-31;2024-01-31|2024-02-29|12",
        "2023-04;2023-07;2023-10|2024-01|4",
        "29/12/2023;30/12/2023;31/12/2023|01/01/2024|7",
        "2024-01-04;2024-01-05;2024-01-08;2024-01-09;2024-01-10;2024-01-11;2024-01-12|2024-01-15|5",
        "2023-10-29T01:00:00+02:00;2023-10-29T02:00:00+02:00;2023-10-29T02:00:00+01:00|2023-10-29T03:00:00+01:00|24",
        "1700000000000;1700000900000;1700001800000|1700002700000|96",
        "20231229;20231230;20231231|20240101|7",
        "2024-01-01;2024-01-29;2024-02-26|2024-03-25|0",
        "1999;2000;2001|2002|0"
      })
  void timesGoOnAsTheFileWritesThem(String times, String next, int season) {
    Track track = read("date,y\n" + times.replace(";", ",1\n") + ",2\n").get(0);
    assertThat(track.rows()).isEqualTo(times.split(";", -1).length);
    assertThat(track.time(track.rows())).isEqualTo(next);
    assertThat(track.season()).isEqualTo(season);
  }

  @Test
  void absentTimesAreMissingAndRepeatedOnesAveraged() {
    Track track =
        read("date,y\n2024-01-05,5\n2024-01-01,1\n2024-01-02,2\n2024-01-02,4\n2024-01-04,4\n2024-01-06,\n")
            .get(0);
    assertThat(IntStream.range(0, track.rows()).mapToObj(row -> "" + track.target(0, row)))
        .containsExactly("1.0", "3.0", "NaN", "4.0", "5.0", "NaN");
    assertThat(track.observed()).isEqualTo(5);
  }

  @Test
  void idsAreTheColumnsThatKeepTimesApart() {
    StringBuilder table = new StringBuilder("date,store,item,note,sold\n");
    for (int i = 0; i < 24; i++) {
      table.append(
          "2024-01-0%s,%s,%s,same,%s\n"
              .formatted(1 + i / 4, i % 2, i / 2 % 2 == 0 ? "tea" : "jam", i % 3));
    }
    assertThat(read(table.toString()))
        .map(track -> track.id().toString())
        .containsExactly(
            "{store=0, item=tea}",
            "{store=1, item=tea}",
            "{store=0, item=jam}",
            "{store=1, item=jam}");
    assertThat(reader.targets()).containsExactly("sold");
  }

  @Test
  void aShortSeriesBesideALongOneIsNotMergedIntoIt() {
    StringBuilder table = new StringBuilder("store,year,sales\n");
    IntStream.range(0, 105)
        .forEach(i -> table.append(i < 100 ? "a," : "b,").append(1900 + i % 100).append(",1.5\n"));
    assertThat(read(table.toString())).map(Track::rows).containsExactly(100, 5);
  }

  @Test
  void aStoredModelKeepsTheOrderOfDayAndMonthAndThePace() {
    assertThat(read("date,y\n12/01/2024,1\n13/01/2024,2\n")).hasSize(1);
    PanelReader later = reader();
    later.restore(new Preparation(reader.tables()));
    assertThat(later.read(Source.ofText("short.csv", "date,y\n01/11/2024,1\n")).get(0).time(1))
        .isEqualTo("02/11/2024");
  }

  @Test
  void aFoldersFilesAreItsSeries() {
    Source folder =
        Source.of(
            List.of(
                Source.ofText("in/north.csv", "y\n1\n2\n"),
                Source.ofText("in/south.csv", "y\n3\n")));
    assertThat(reader.read(folder))
        .map(Track::id)
        .containsExactly(Map.of("id", "north"), Map.of("id", "south"));
  }

  @Test
  void aBadCellIsNamedWithItsLine() {
    assertThatThrownBy(() -> read("date,y\n2024-01-01,1\n2024-01-02,2\n2024-01-03,lots\n"))
        .hasMessageStartingWith("in.csv:4: 'lots' in column 'y' is not a number");
    assertThatThrownBy(() -> read("date,y\n2024-01-01,1\n,2\n"))
        .hasMessageStartingWith("in.csv:3: the row has no time");
  }
}
