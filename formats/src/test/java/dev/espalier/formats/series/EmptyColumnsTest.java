package dev.espalier.formats.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.Samples;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EmptyColumnsTest {
  private static SeriesReader predicting(String column) {
    return new SeriesReader(Series.options(), new SeriesReader.Target(column, false));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "NaN"})
  void anEmptyTargetIsNamed(String cell) {
    assertThatThrownBy(() -> Series.read(predicting("load"), "heat,load\n1," + cell + "\n2,\n"))
        .hasMessageStartingWith("sample: column 'load', which is to be predicted, is empty");
  }

  @Test
  void soIsAnOnlyColumnThatIsEmpty() {
    assertThatThrownBy(() -> Series.read(predicting(""), "value\n\n\"\"\n\n"))
        .hasMessageStartingWith("sample: every row is empty in column 'value'");
    assertThatThrownBy(() -> Series.read(predicting(""), "time,value\n1,\n2,\n"))
        .hasMessageContaining("no value in column 'value'");
  }

  @Test
  void aTargetMayStartLate() {
    assertThat(Series.read(predicting("load"), "heat,load\n1,\n2,\n3,4\n")).hasSize(3);
  }

  @Test
  void aSeriesMayBeAJsonArray() {
    assertThat(Series.rows("[\n{\"a\":{\"x\":1},\"y\":2},\n{\"a\":{\"x\":3},\"y\":4}]"))
        .containsExactly("[1.0] 2.0", "[3.0] 4.0");
  }

  @Test
  void oneOfSeveralFilesMayLackTheTarget() {
    Source both = Source.of(List.of(Samples.of("heat,load\n1,2\n"), Samples.of("heat,load\n3,\n")));
    assertThat(Series.read(predicting("load"), both, Task.Purpose.LABELLED)).hasSize(2);
  }
}
