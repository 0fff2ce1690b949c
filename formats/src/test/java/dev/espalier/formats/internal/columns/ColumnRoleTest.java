package dev.espalier.formats.internal.columns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.formats.Table;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ColumnRoleTest {
  private final Table table = Tables.of("id,Class,Label", "1,a,x", "2,b,y");

  private static ColumnRole labels(String choice) {
    return ColumnRole.setBy("label-column", choice, List.of("label", "class"));
  }

  @Test
  void aChoiceComesBeforeTheLikeliestUsualName() {
    assertThat(labels("").find(table)).hasValue(2);
    assertThat(labels("CLASS").find(table)).hasValue(1);
    assertThat(labels("1").find(table)).hasValue(0);
    assertThat(labels("1").usual(table)).hasValue(2);
  }

  @Test
  void anAbsentChoiceIsRefusedUnlessTheTableMayLackIt() {
    assertThatThrownBy(() -> labels("topic").find(table))
        .hasMessage(
            "sample: there is no column 'topic'; set label-column to one of 'id', 'Class', 'Label'");
    assertThat(labels("topic").findIfPresent(table)).isEmpty();
    assertThat(labels("topic").isChosenIn(table)).isFalse();
    assertThat(labels("3").isChosenIn(table)).isTrue();
  }

  @Test
  void aChosenNameMarksAHeaderButANumberDoesNot() {
    assertThat(ColumnRole.headerNames(labels("topic"), ColumnRole.of("2", List.of("text"))))
        .containsExactlyInAnyOrder("topic", "label", "class", "text");
  }

  @Test
  void neverGuessesAmongCandidates() {
    assertThat(labels("").only(IntStream.of(1), table, "labels")).isEqualTo(1);
    for (IntStream candidates : List.of(IntStream.of(1, 2), IntStream.empty())) {
      assertThatThrownBy(() -> labels("").only(candidates, table, "labels"))
          .hasMessageContaining("cannot tell which column has the labels; set label-column");
    }
  }
}
