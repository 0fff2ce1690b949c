package dev.espalier.anomaly;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Exhibit;
import dev.espalier.formats.series.Scaling;
import java.util.List;
import org.junit.jupiter.api.Test;

class TimelineTest {
  private final Timeline timeline = new Timeline(List.of("level"), Scaling.empty(1));

  private void add(String time, double moment, double value, double score, Label label) {
    timeline.add(Samples.example(label, time, moment, new double[] {value}), score);
  }

  private Exhibit.Plot series() {
    return (Exhibit.Plot) timeline.plots("").get(0);
  }

  @Test
  void neighbouringFlagsMakeOneStretch() {
    double[] scores = {-1, 1, 2, 0, 3};
    for (int t = 0; t < scores.length; t++) {
      add("2024-01-01", 60.0 * t, 10 + t, scores[t], t == 2 ? Label.ANOMALOUS : Label.NORMAL);
    }
    assertThat(series().dated()).isTrue();
    assertThat(series().curves().get(0).y()).containsExactly(10.0, 11.0, 12.0, 13.0, 14.0);
    assertThat(series().shadings())
        .containsExactly(
            new Exhibit.Shading(
                "flagged", List.of(new Exhibit.Stretch(60, 120), new Exhibit.Stretch(240, 240))),
            new Exhibit.Shading("labelled anomalous", List.of(new Exhibit.Stretch(120, 120))));
  }

  @Test
  void aLongSeriesKeepsItsSpikesAndFlagsInFewPoints() {
    for (int t = 1; t <= 100_000; t++) {
      double spike = t == 777 ? -50 : 0;
      add("", t, t == 54_321 ? 99 : spike, t == 54_321 ? 1 : -1, Label.UNKNOWN);
    }
    Exhibit.Curve curve = series().curves().get(0);
    assertThat(curve.x()).hasSizeBetween(1000, 2000).isSorted().startsWith(1.0).endsWith(1e5);
    assertThat(curve.y()).contains(-50.0, 99.0);
    // Spans have grown to 128 rows.
    assertThat(series().shadings().get(0).stretches())
        .containsExactly(new Exhibit.Stretch(54_273, 54_400));
  }

  @Test
  void timesThatAreNumbersAreNoDates() {
    add("0.5", 0.5, 1, 0, Label.UNKNOWN);
    add("1.5", 1.5, 1, 0, Label.UNKNOWN);
    assertThat(series().dated()).isFalse();
    assertThat(series().curves().get(0).x()).containsExactly(0.5, 1.5);
  }

  @Test
  void rowsAreCountedIfTheClockGoesBack() {
    add("2024-01-02", 86_400, 1, 0, Label.UNKNOWN);
    add("2024-01-01", 0, 1, 0, Label.UNKNOWN);
    assertThat(series().dated()).isFalse();
    assertThat(series().curves().get(0).x()).containsExactly(1.0, 2.0);
  }
}
