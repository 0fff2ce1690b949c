package dev.espalier.toolkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Preparation;
import dev.espalier.api.task.Scorer;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.Line;
import dev.espalier.formats.Sentence;
import dev.espalier.testkit.Harness;
import java.util.List;
import org.junit.jupiter.api.Test;

class LabelChoiceTest {
  @Test
  void itLearnsEveryLabelAndScoresAsClassifyDoes() {
    Preparation preparation = new Preparation(LabelChoice.prepare(List.of("yes", "?", "yes")));
    try (Harness<LabelChoice> harness =
        Harness.simd(parameters -> new LabelChoice(parameters, 1, preparation))) {
      harness.set("output.weight", -1, 1);
      Scores scores =
          harness.infer(
              (head, scope) -> {
                Scorer<String> scorer =
                    head.scorer(
                        label -> Sentence.plain(List.of("a"), new Line("file", 1, "a")),
                        label -> label,
                        batch -> head.predict(scope.constant(4, 1, 2, -2, 2, 2)));
                scorer.add(List.of("yes", "?", "?", "yes"));
                return scorer.scores();
              });
      assertThat(scores.count()).isEqualTo(4);
      assertThat(scores.get("accuracy")).isEqualTo(0.75);
    }
  }
}
