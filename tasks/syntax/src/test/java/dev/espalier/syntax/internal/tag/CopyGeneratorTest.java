package dev.espalier.syntax.internal.tag;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CopyGeneratorTest {
  @Test
  void theDigitsComeBackInOrderAfterTheGapAndTheSignal() {
    String text =
        new CopyGenerator(new CopyGenerator.Options(50, 100, 2)).generate(new SplittableRandom(1));

    List<String> sequences = List.of(text.strip().split("\n\n", -1));
    assertThat(sequences)
        .hasSize(50)
        .allMatch(each -> each.matches("([0-7]) O\n([0-7]) O\n(- O\n){99}: O\n- S-\\1\n- S-\\2"));
    assertThat(Set.copyOf(sequences)).hasSizeGreaterThan(20);
  }

  @Test
  void recallIsTheShareOfTheCopiedDigitsThatAreRight() {
    List<String> gold = List.of("O", "O", "S-1", "S-1", "S-2", "S-3", "S-3");
    SpanTally tally = new SpanTally(TagScheme.BIOES);
    tally.add(new TaggedWords(gold, gold), List.of("O", "S-1", "S-1", "S-1", "O", "S-3", "S-2"));

    assertThat(tally.scores().get("recall")).isEqualTo(3.0 / 5);
  }

  @Test
  void aForwardModelLearnsAShortGap() {
    try (Model model =
        Espalier.builder()
            .threads(1)
            .build()
            .train("tag", "gru")
            .on(Espalier.generated("copy"))
            .set("copy.sequences", 500)
            .set("copy.gap", 3)
            .set("copy.digits", 1)
            .set("stack.bidirectional", false)
            .set("hidden", 16)
            .set("train.rate", 0.02)
            .run()) {
      assertThat(model.evaluate(Espalier.generated("copy")).get("recall")).isEqualTo(1);
    }
  }
}
