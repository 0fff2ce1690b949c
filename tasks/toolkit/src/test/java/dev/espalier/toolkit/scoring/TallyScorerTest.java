package dev.espalier.toolkit.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TallyScorerTest {
  /** Lists what it was given. */
  private record Pairs(List<List<String>> rows) implements Tally<Object, String> {
    @Override
    public void add(Object gold, String answer) {
      rows.add(List.of(gold.toString(), answer));
    }

    @Override
    public Scores scores() {
      return new Scores(rows.size(), List.of(new Scores.Metric("pairs", rows.size(), true)));
    }

    @Override
    public List<Exhibit> exhibits() {
      return List.of(listing(rows));
    }
  }

  private final Pairs tally = new Pairs(new ArrayList<>());

  private static Exhibit listing(List<List<String>> rows) {
    return new Exhibit.Listing("Pairs", List.of("Gold", "Answer"), rows);
  }

  @Test
  void pairsEachExampleWithItsAnswerAcrossBatches() {
    Scorer<String> scorer =
        TallyScorer.of(batch -> batch.stream().map(each -> each + "!").toList(), tally);
    scorer.add(List.of("a", "b"));
    scorer.add(List.of("c"));
    assertThat(scorer.scores().count()).isEqualTo(3);
    assertThat(scorer.exhibits())
        .containsExactly(
            listing(List.of(List.of("a", "a!"), List.of("b", "b!"), List.of("c", "c!"))));
  }

  @Test
  void aFaultyExampleNeverReachesTheNetwork() {
    List<List<String>> asked = new ArrayList<>();
    Scorer<String> scorer =
        new TallyScorer<String, Integer, String>(
            Integer::valueOf,
            batch -> {
              asked.add(batch);
              return batch;
            },
            tally);
    assertThatThrownBy(() -> scorer.add(List.of("1", "two")))
        .isInstanceOf(NumberFormatException.class);
    assertThat(asked).isEmpty();
  }
}
