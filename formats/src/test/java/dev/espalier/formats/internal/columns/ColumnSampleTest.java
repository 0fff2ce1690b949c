package dev.espalier.formats.internal.columns;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ColumnSampleTest {
  private static final int ID = 0;
  private static final int TITLE = 1;
  private static final int MOOD = 2;
  private static final int BODY = 3;
  private static final int NOTE = 4;

  private final ColumnSample sample =
      ColumnSample.of(
          Tables.of(
              "id,title,mood,body,note",
              "1,a fine film,+,well worth the time,x",
              "2,a dull film,-,not worth the time,x",
              "3,a good play,+,a joy to watch,",
              "4,a long play,-,it never ends"));

  @Test
  void emptyAndAbsentCellsAreNoValues() {
    assertThat(sample.values(NOTE)).containsExactly("x", "x");
  }

  @Test
  void categoriesRecurAndFillMostRows() {
    assertThat(sample.columns().filter(sample::isCategorical)).containsExactly(MOOD);
    assertThat(sample.columns().filter(sample::repeats)).containsExactly(MOOD, NOTE);
    assertThat(sample.columns().filter(sample::varies)).containsExactly(ID, TITLE, MOOD, BODY);
    assertThat(sample.columns().filter(sample::isAllDigits)).containsExactly(ID);
  }

  @Test
  void proseMustLeadByFar() {
    assertThat(sample.wordiest(1, sample.columns())).isEmpty();
    assertThat(sample.wordiest(1, sample.columnsExcept(BODY))).hasValue(List.of(TITLE));
    assertThat(sample.wordiest(2, sample.columns())).hasValue(List.of(TITLE, BODY));
  }

  @Test
  void halfCountsAsMostlyButNoValuesDoNot() {
    assertThat(sample.mostly(TITLE, title -> title.endsWith("film"))).isTrue();
    assertThat(sample.mostly(TITLE, title -> title.contains("dull"))).isFalse();
    assertThat(new ColumnSample(1, 4, column -> Stream.empty()).mostly(0, value -> true)).isFalse();
  }
}
