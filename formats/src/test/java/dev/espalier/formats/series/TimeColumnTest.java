package dev.espalier.formats.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.formats.Samples;
import dev.espalier.formats.series.SeriesOptions.Order;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeColumnTest {
  private static final List<String> AUTUMN =
      List.of("01:00", "01:30", "02:00", "02:30", "02:00", "02:30", "03:00");

  private static SeriesReader after(String text, Object... changes) {
    SeriesReader first = new SeriesReader(Series.options(changes)).inferringWidely(true);
    Series.read(first, text);
    SeriesReader restored = new SeriesReader(Series.options(changes));
    restored.restore(new Preparation(first.tables()));
    return restored;
  }

  private static List<Double> values(List<Window> windows) {
    return windows.stream().map(window -> window.last().values()[0]).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "at, 1700000000 1700000060 1700000120, true",
    "at, 1700000000000 1700000060000 1700000120000, true",
    "at, 1998 1999 2000, true",
    "at, 2000 1999 1998, true",
    "step, 1 2 4, true",
    "t, 21.5 19.0 20.1, false",
    "bytes, 1700000000 1700000060 1900000000, false",
    "built, 1998 1921 2004, false"
  })
  void numbersAreTimesIfTheyRunLikeAClock(String name, String cells, boolean isTime) {
    String text = "v," + name + "\n7," + cells.replace(" ", "\n8,");
    assertThat(after(text).features()).isEqualTo(isTime ? List.of("v") : List.of("v", name));
  }

  @Test
  void aModelWithoutATimeColumnKeepsItsInputsAndTheFilesOrder() {
    String years = "year,v\n2002,1\n2001,2\n2000,3\n";
    assertThat(values(Series.read(after("v\n1\n"), years))).containsExactly(1.0, 2.0, 3.0);
    assertThat(values(Series.read(after("year,v\n2002,1\n1950,2\n1999,3\n"), years)))
        .containsExactly(2002.0, 2001.0, 2000.0);
  }

  @Test
  void theOrderOfDatesIsKeptUnlessAFileShowsAnother() {
    SeriesReader reader = after("date,v\n13/01/1970,1\n");
    assertThat(Series.read(reader, "date,v\n02/01/1970,1\n").get(0).last().moment())
        .isEqualTo(86_400);
    assertThat(Series.read(reader, "date,v\n01/02/1970,1\n01/13/1970,1\n").get(0).last().moment())
        .isEqualTo(86_400);
    assertThatThrownBy(() -> Series.read(after("date,v\n1970-01-13,1\n"), "date,v\n02/01/1970,1\n"))
        .hasMessageContaining("dates=day-first");
  }

  @ParameterizedTest
  @CsvSource({"false, AUTO, true", "true, AUTO, true", "false, SORT, false"})
  void aRepeatedLocalHourKeepsItsOrder(boolean newestFirst, Order order, boolean kept) {
    List<String> rows = new ArrayList<>();
    AUTUMN.forEach(time -> rows.add("2023-10-29 " + time + "," + rows.size()));
    if (newestFirst) {
      Collections.reverse(rows);
    }
    List<Double> values =
        values(Series.read(Series.predicting(order), "time,v\n" + String.join("\n", rows)));
    assertThat(values.equals(List.of(0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0))).isEqualTo(kept);
  }

  @Test
  void twoRowsThatAreMerelySwappedAreSorted() {
    String text =
        "time,v\n@00:30,0\n@01:00,1\n@02:00,3\n@01:30,2\n@02:30,4\n".replace("@", "2023-10-29 ");
    assertThat(values(Series.read(Series.predicting(), text)))
        .containsExactly(0.0, 1.0, 2.0, 3.0, 4.0);
  }

  @Test
  void yesAndNoAreInputsButNotTheTarget() {
    assertThat(Series.rows("promo,sales,open\nyes,5,False\nNo,6,TRUE\n"))
        .containsExactly("[1.0, 0.0] 5.0", "[0.0, 1.0] 6.0");
  }

  @Test
  void aColumnOfFlagsCalledAnomalyIsTheLabel() {
    assertThat(after("v,anomaly\n5,0.0\n6,1.0\n").features()).containsExactly("v");
    assertThat(after("v,anomaly\n5,0.3\n6,1.0\n").features()).containsExactly("v", "anomaly");
  }

  @Test
  void slidingWindowsStayWithinTheirId() {
    String text = "id,time,v\na,2,2\nb,1,10\na,1,1\nb,2,20\n";
    try (Stream<Window> windows =
        after(text).slidingWindows(Samples.of(text), 2, Purpose.UNLABELLED)) {
      assertThat(Series.firsts(windows.toList()))
          .containsExactly(List.of(1.0, 2.0), List.of(10.0), List.of(1.0), List.of(10.0, 20.0));
    }
  }
}
