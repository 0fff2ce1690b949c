package dev.espalier.core;

import static dev.espalier.core.ToyPlugin.espalier;
import static dev.espalier.core.ToyPlugin.run;
import static dev.espalier.core.ToyPlugin.training;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.core.internal.repeats.Sample;
import dev.espalier.core.internal.store.ModelFile;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RepeatsTest {
  private static final List<String> ROWS = IntStream.range(0, 20).mapToObj(i -> i + ".0").toList();

  @TempDir Path folder;

  private Training onRows() {
    return espalier()
        .train("sign", "leaky")
        .on(Examples.ofLines(ROWS))
        .set("epochs", 1)
        .saveTo(folder.resolve("m"));
  }

  /** The rows that a run prepared from. */
  private List<String> seen(String file) {
    return ModelFile.read(folder.resolve(file)).manifest().preparation().table("seen");
  }

  @Test
  void eachSeedIsTheRunOfThatSeedAndTheFileHoldsTheFirst() {
    RepeatedScores scores =
        RepeatedScores.of(training().seed(4).saveTo(folder.resolve("m")).seeds(2));

    assertThat(scores.runs()).containsExactly(run(training().seed(4)), run(training().seed(5)));
    assertThat(ModelInfo.read(folder.resolve("m")).seed()).isEqualTo(4);
    assertThat(ModelInfo.read(folder.resolve("m.seed-5")).seed()).isEqualTo(5);
  }

  @Test
  void everyRowIsLeftOutOfExactlyOneFold() {
    RepeatedScores scores = RepeatedScores.of(onRows().set("dev-share", 0).folds(3));

    assertThat(scores.runs())
        .map(run -> run.scores().get("fold").count())
        .containsExactly(7L, 7L, 6L);
    assertThat(
            Stream.of(1, 2, 3)
                .flatMap(i -> ROWS.stream().filter(row -> !seen("m.fold-" + i).contains(row))))
        .containsExactlyInAnyOrderElementsOf(ROWS)
        .isNotEqualTo(ROWS);
  }

  @Test
  void aFoldOfOrderedDataLearnsOnlyFromItsPast() {
    RepeatedScores scores =
        RepeatedScores.of(onRows().set("ordered", true).set("dev-share", 0.2).folds(3));

    assertThat(scores.runs()).map(run -> run.scores().get("fold").count()).containsOnly(5L);
    assertThat(seen("m.fold-1")).isEqualTo(ROWS.subList(0, 4));
    assertThat(seen("m.fold-3")).isEqualTo(ROWS.subList(0, 12));
  }

  @Test
  void foldsResumeOnlyAsTheSameFolds() {
    RepeatedScores first = RepeatedScores.of(onRows().folds(2));

    assertThat(RepeatedScores.of(onRows().resume().folds(2))).isEqualTo(first);
    assertThatThrownBy(() -> RepeatedScores.of(onRows().resume().folds(3)))
        .hasMessageContaining("fold was '1 of 2', not '1 of 3'");
  }

  @Test
  void foldsRefuseAModelThatHasLearnedThem() {
    run(onRows());
    Training again = onRows().from(folder.resolve("m")).saveTo(folder.resolve("n"));

    assertThatThrownBy(() -> RepeatedScores.of(again.folds(2)))
        .hasMessageContaining("knows the answers");
  }

  /** The figures are those of SciPy's ttest_ind and t.sf. */
  @Test
  void theStatisticsAreThoseOfTheTextbook() {
    Sample a = new Sample(List.of(0.80, 0.82, 0.87));
    Sample b = new Sample(List.of(0.78, 0.79, 0.80));

    assertThat(a.deviation()).isCloseTo(0.036056, within(1e-6));
    assertThat(a.welch(b)).isCloseTo(0.188183, within(1e-5));
    assertThat(a.pairedOverFolds(b)).isCloseTo(0.239531, within(1e-5));
    assertThat(a.pairedOverFolds(a)).isOne();
  }
}
