package dev.espalier.formats.series;

import static dev.espalier.formats.series.Series.firsts;
import static dev.espalier.formats.series.Series.options;
import static dev.espalier.formats.series.Series.predicting;
import static dev.espalier.formats.series.Series.read;
import static dev.espalier.formats.series.Series.rows;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task.Purpose;
import dev.espalier.formats.Samples;
import dev.espalier.formats.series.SeriesOptions.Decimal;
import dev.espalier.formats.series.SeriesOptions.Missing;
import dev.espalier.formats.series.SeriesOptions.Order;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesReaderTest {
  private static final String ARFF =
      """
      % A comment
      @RELATION 'a b'
      @attribute 'when it was' date "yyyy-MM-dd"
      @ATTRIBUTE x REAL
      @attribute note string
      @attribute y numeric
      @data
      2024-01-30, 1.5, 'it\\'s, so', 1000 % Another
      {0 2024-01-31, 1 -2, 2 "b"}
      """;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,x,y\n2024-01-30,1.5,1000\n2024-01-31,-2,0\n",
        "Prices\n\n Date ;X;Y\r\n31.01.2024;\u22122;0\r\n\r\n30.01.2024;1,5;1.000",
        "day,x,note,y,label\n1/30/24,1.5,a,\"1,000\",1\n1/31/24,-2,b,0,0\n",
        "\"x\",\"y\"\n\"1\",1.5,1e3\n\"2\",-2,0\n",
        ",id,x,y\n0,a1,1.5,1000\n1,a2,-2,0\n",
        "1.5\t1 000\n-2\t0\n",
        "{\"x\": 1.5, \"y\": 1000}\n{\"y\": 0, \"x\": -2}\n",
        ARFF
      })
  void everySpellingGivesTheSameRows(String text) {
    assertThat(rows(text)).containsExactly("[1.5] 1000.0", "[-2.0] 0.0");
  }

  @Test
  void aLoneColumnIsItsOwnFeatureAndMayHaveDecimalCommas() {
    SeriesReader reader = predicting();
    assertThat(firsts(read(reader, "level\n1,5\n2,25\n3\n")))
        .containsExactly(List.of(1.5), List.of(1.5, 2.25), List.of(2.25, 3.0));
    assertThat(reader.targetFeature()).hasValue(0);
  }

  @Test
  void aCommaThatMayMarkThousandsNeedsAnOption() {
    String text = "x;y\n1,234;5\n";
    assertThatThrownBy(() -> rows(text)).hasMessageContainingAll("sample:2", "decimal=comma");
    assertThat(rows(text, Decimal.COMMA)).containsExactly("[1.234] 5.0");
    assertThat(rows(text, Decimal.POINT)).containsExactly("[1234.0] 5.0");
  }

  @ParameterizedTest
  @CsvSource({"1.5f, not a number", "inf, not a number", "1e200, too large", "'1,5', decimal mark"})
  void aSlipIsReportedAndDoesNotCostItsColumn(String cell, String cause) {
    assertThatThrownBy(() -> rows("x;y\n0.5;1\n2;2\n3;" + cell + "\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("sample:4", "'y'", cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"$12.50", "12,5 \u20ac", "12%", "12.5 kg", "21\u00b0C"})
  void aColumnWithUnitsIsRefusedAndNotPassedOver(String cell) {
    assertThatThrownBy(() -> rows("x;y;z\n1;2;" + cell + "\n"))
        .hasMessageContainingAll("sample:2", "'z'", "bare number");
  }

  @Test
  void aMissingInputRepeatsTheOneBeforeItInTime() {
    String text = "time,x,y\n4,NA,8\n3,7,?\n2,5,6\n1,,4\n";
    assertThat(rows(text)).containsExactly("[NaN] 4.0", "[5.0] 6.0", "[7.0] NaN", "[7.0] 8.0");
    assertThatThrownBy(() -> rows(text, Missing.REFUSE)).hasMessageContaining("sample:2");
  }

  @Test
  void windowsToPredictLookBackInTimeButKeepTheFilesOrder() {
    Source newestFirst = Samples.of("date,value,label\n2024-01-02,2,yes\n2024-01-01,1,\n");
    List<Window> windows = read(new SeriesReader(options()), newestFirst, Purpose.UNLABELLED);
    assertThat(firsts(windows)).containsExactly(List.of(1.0, 2.0), List.of(1.0));
    assertThat(windows)
        .map(window -> window.last().time() + window.last().label())
        .containsExactly("2024-01-02yes", "2024-01-01");
  }

  @Test
  void aClockThatIsResetOnceKeepsTheFilesOrderUnlessToldToSort() {
    String text =
        IntStream.range(0, 2000)
            .mapToObj(i -> (i < 1500 ? i : i - 10) + "," + i + "\n")
            .collect(Collectors.joining("", "time,value\n", ""));
    assertThat(read(predicting(), text)).map(window -> window.last().target()).isSorted();
    assertThat(read(predicting(Order.SORT), text)).map(window -> window.last().moment()).isSorted();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a,1,1,0\na,2,2,0\na,3,,0\nb,1,,0\nb,2,5,0\n",
        "a,3,,0\nb,2,5,0\na,2,2,0\nb,1,,0\na,1,1,0\n"
      })
  void idsGroupRowsIntoSequencesThatShareNoValues(String body) {
    assertThat(firsts(read(predicting(), "id,time,x,y\n" + body)))
        .containsExactly(List.of(1.0, 2.0, 2.0), List.of(Double.NaN, 5.0));
  }

  @Test
  void aStoredReaderFindsItsColumnsByNameOrPlace() {
    SeriesReader first = predicting("b, a");
    read(first, "a,b,c,y\n1,2,3,4\n");
    SeriesReader stored = predicting();
    stored.restore(new Preparation(first.tables()));
    for (String text : List.of("extra, B ,A\n9,2,1\n", "1,2,3,4\n", "1,2,3\n", "2,1\n")) {
      assertThat(read(stored, Samples.of(text), Purpose.UNLABELLED).get(0).last().values())
          .containsExactly(2, 1);
    }
    assertThatThrownBy(() -> read(stored, "a,b\n1,2\n")).hasMessageContaining("a column 'y'");
  }

  @Test
  @Timeout(300)
  void aPipesRowsComeOutAsTheyGoIn() throws IOException {
    PipedOutputStream writer = new PipedOutputStream();
    PipedInputStream pipe = new PipedInputStream(writer);
    writer.write("time,value\r\n5,1.5\r\n".getBytes(UTF_8));
    Iterator<Window> windows =
        predicting().windows(Source.of("pipe", () -> pipe), 2, Purpose.LABELLED).iterator();
    assertThat(windows.next().last().target()).isEqualTo(1.5);
    writer.write("5,2.5\r\n".getBytes(UTF_8));
    assertThat(windows.next().last().target()).isEqualTo(2.5);
    writer.write("4,3.5\r\n".getBytes(UTF_8));
    assertThatThrownBy(windows::next).hasMessageContainingAll("pipe:4", "order=sort");
  }

  @Test
  void scalingSkipsMissingValuesAndSurvivesItsTable() {
    List<double[]> rows =
        List.of(new double[] {1e9 + 1, 7}, new double[] {Double.NaN, 7}, new double[] {1e9 + 5, 7});
    Scaling scaling = Scaling.of(Scaling.empty(2).including(rows).table());
    assertThat(scaling.scale(0, 1e9 + 7)).isEqualTo(2);
    assertThat(scaling.scale(0, Double.NaN)).isZero();
    assertThat(scaling.scale(1, 8)).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ARFF,
        "id;date;x;y\na;30/01/2024 1:05 PM;1,5;2\na;31/01/2024 13:05+01:00;;3\nb;1 Feb 24;2;4\n"
      })
  void aDamagedFileEndsInRowsOrAClearError(String text) {
    assertThat(
            Samples.refusals(
                text.getBytes(UTF_8), source -> read(predicting(), source, Purpose.LABELLED)))
        .isBetween(50, 399);
  }

  @ParameterizedTest
  @CsvSource({
    "alcoa/AA.csv.gz, 13144, 5, 1962-01-02",
    "occupancy/datatest.txt.gz, 2665, 5, 2015-02-02 14:19:00",
    "occupancy/datatest2.txt.gz, 9752, 5, 2015-02-11 14:48:00",
    "regression/kin8nm.arff.gz, 8192, 8, ''",
    "regression/bank8FM.arff.gz, 8192, 8, ''",
    "regression/bank32nh.arff.gz, 8192, 32, ''",
    "regression/puma8NH.arff.gz, 8192, 8, ''",
    "regression/puma32H.arff.gz, 8192, 32, ''",
    "regression/elevators.arff.gz, 16599, 18, ''",
    "regression/stock.arff.gz, 950, 9, ''",
    "nab/data, 365558, 1, 2014-04-01 00:00:00"
  })
  void publicDataReadsAsItStands(String file, int count, int features, String firstTime) {
    SeriesReader reader = predicting();
    List<Window> windows = read(reader, Samples.shared(file), Purpose.LABELLED);
    assertThat(windows.size()).isEqualTo(count);
    assertThat(reader.features()).hasSize(features);
    assertThat(windows.get(0).last().time()).isEqualTo(firstTime);
  }
}
