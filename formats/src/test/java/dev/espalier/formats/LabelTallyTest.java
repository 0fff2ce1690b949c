package dev.espalier.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.layers.Vocabulary;
import java.util.List;
import org.junit.jupiter.api.Test;

class LabelTallyTest {
  @Test
  void anUnseenLabelIsWrongAndHasItsShareOfF1() {
    LabelTally tally = new LabelTally(Vocabulary.of(List.of("a", "b", "unused")));
    tally.add("a", "a");
    tally.add("a", "b");
    tally.add("b", "b");
    tally.add("new", "b");
    assertThat(tally.unseen()).containsExactly("new");
    assertThat(tally.scores().count()).isEqualTo(4);
    assertThat(tally.scores().main().value()).isEqualTo(0.5);
    assertThat(tally.scores().get("f1")).isCloseTo((2.0 / 3 + 0.5 + 0) / 3, within(1e-12));
  }
}
