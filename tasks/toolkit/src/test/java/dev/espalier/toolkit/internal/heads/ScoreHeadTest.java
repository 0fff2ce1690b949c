package dev.espalier.toolkit.internal.heads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Preparation;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.toolkit.scoring.Tally;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ScoreHeadTest {
  @Test
  void answersTheMeanOfItsPointsAndLearnsTheTwoAroundAScore() {
    Preparation range = new Preparation(ScoreHead.prepare(Set.of("10", "25", "50")));
    try (Harness<Head> harness = Harness.exact(parameters -> new ScoreHead(parameters, 1, range))) {
      harness.set("output.bias", Math.log(4), 0, 0, 0, 0);
      double[][] zero = {{0}};
      List<Prediction> answers =
          harness.infer((head, scope) -> head.predict(Plain.tensor(scope, zero)));
      double loss =
          harness.infer(
              (head, scope) -> head.loss(Plain.tensor(scope, zero), List.of("12.5")).value());
      assertThat(answers.get(0).text()).isEqualTo("22.500");
      assertThat(loss).isCloseTo(0.75 * Math.log(2) + 0.25 * Math.log(8), within(1e-12));
    }
  }

  @Test
  void correlationMatchesAWorkedExample() {
    Tally<Labelled, Prediction> tally = new CorrelationTally();
    Map.of("1", 2.0, "2", 1.0, "3", 6.0)
        .forEach(
            (right, given) ->
                tally.add(new Answer(right), new Prediction("", Map.of("score", given))));
    assertThat(tally.scores().get("pearson")).isCloseTo(4 / Math.sqrt(2 * 14), within(1e-12));
    assertThat(tally.scores().get("mse")).isCloseTo(11.0 / 3, within(1e-12));
  }
}
