package dev.espalier.toolkit.internal.heads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Exhibit;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.toolkit.internal.scoring.Tally;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class LabelHeadTest {
  @Test
  void scoresItsOwnAnswersAndListsTheWrongOnes() {
    Preparation labels = new Preparation(LabelHead.prepare(Set.of("good", "bad")));
    try (Harness<Head> harness =
        Harness.exact(parameters -> new LabelHead(parameters, 1, labels))) {
      harness.set("output.bias", 0, Math.log(3));
      Prediction answer =
          harness
              .infer((head, scope) -> head.predict(Plain.tensor(scope, new double[1][1])))
              .get(0);
      Tally<Labelled, Prediction> tally = harness.model().tally();
      tally.add(new Answer("good"), answer);
      tally.add(new Answer("bad"), answer);
      assertThat(tally.scores().get("accuracy")).isEqualTo(0.5);
      assertThat(((Exhibit.Listing) tally.exhibits().get(1)).rows())
          .containsExactly(List.of("bad", "bad", "good", "0.750"));
    }
  }

  @Test
  void refusesASingleLabel() {
    assertThatThrownBy(() -> LabelHead.prepare(Set.of("good")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("only the labels [good]");
  }
}
