package dev.espalier.toolkit.internal.heads;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Distillation.Lesson;
import dev.espalier.api.task.Preparation;
import dev.espalier.layers.Linear;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The losses under class weights and teachers, for heads that give a, b and c the odds 1, 4 and 9.
 */
class WeightedLossTest {
  private static final Map<String, List<String>> LABELS = Map.of("labels", List.of("a", "b", "c"));
  private static final Map<String, Long> ANSWERS = Map.of("a", 1L, "b", 2L, "c", 9L);

  private record Taught(String label, Optional<Lesson> lesson) implements Labelled {
    @Override
    public String shown() {
      return label;
    }

    @Override
    public BadInputException error(String cause, String remedy) {
      return BadInputException.in(label, cause, remedy);
    }
  }

  private static void assertLoss(boolean sets, String weights, Labelled example, double expected) {
    Preparation tables =
        new Preparation(
            sets
                ? ClassWeights.forSets(LABELS, ANSWERS, weights)
                : ClassWeights.forChoice(LABELS, ANSWERS, weights));
    try (Harness<Head> harness =
        Harness.exact(
            parameters ->
                sets
                    ? new LabelSetHead(
                        parameters, Linear.of(parameters.child("output"), 1, 3)::apply, tables)
                    : new LabelHead(parameters, 1, tables))) {
      harness.set("output.bias", 0, Math.log(4), Math.log(9));
      double loss =
          harness.infer(
              (head, scope) ->
                  head.lossOn(Plain.tensor(scope, new double[1][1]), List.of(example)).value());
      assertThat(loss).isCloseTo(expected, within(1e-6));
    }
  }

  @Test
  void aChoiceIsWeighedByItsLabel() {
    assertLoss(false, "balanced", new Answer("a"), 4 * Math.log(14));
    assertLoss(false, "c:0.5, a=3", new Answer("a"), 3 * Math.log(14));
    assertLoss(false, "a:3", new Answer("b"), Math.log(14 / 4.0));
  }

  @Test
  void aSetIsWeighedByTheLabelsThatItHas() {
    assertLoss(true, "balanced", new Answer("a"), 11 * Math.log(2) + Math.log(5) + Math.log(10));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "d:2|names [d]",
        "a:0|cannot have 'a:0'",
        "auto|give balanced",
        "a:1,a:2|twice",
        "a:1e99|a million"
      })
  void badWeightsAreRefused(String weights, String message) {
    assertThatThrownBy(() -> ClassWeights.forChoice(LABELS, ANSWERS, weights))
        .hasMessageContaining(message);
  }

  @Test
  void aTeachersChoiceCountsOverTheLabelsThatBothHave() {
    // At a temperature of 2, the teacher has c and a at 3 to 1, and so has the student.
    Optional<Lesson> lesson =
        Optional.of(new Lesson(List.of("c", "x", "a"), List.of(0.45, 0.5, 0.05), 0.25, 2));
    double soft = -0.75 * Math.log(0.75) - 0.25 * Math.log(0.25);

    assertLoss(false, "", new Taught("b", lesson), 0.75 * Math.log(14 / 4.0) + 0.25 * 4 * soft);
  }

  @Test
  void aTeachersSetCountsLabelByLabel() {
    Optional<Lesson> lesson = Optional.of(new Lesson(List.of("c", "b"), List.of(0.5, 0.9), 1, 2));
    double b = -0.75 * Math.log(2 / 3.0) - 0.25 * Math.log(1 / 3.0);
    double c = -0.5 * Math.log(0.75) - 0.5 * Math.log(0.25);

    assertLoss(true, "", new Taught("", lesson), 4 * (b + c));
  }
}
