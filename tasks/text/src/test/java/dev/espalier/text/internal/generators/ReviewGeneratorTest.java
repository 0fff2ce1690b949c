package dev.espalier.text.internal.generators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.task.Source;
import dev.espalier.text.Samples;
import dev.espalier.text.internal.classify.Classifiers;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ReviewGeneratorTest {
  @Test
  void reviewsAreAllDifferent() {
    String reviews = new ReviewGenerator().generate(new SplittableRandom(1));
    assertThat(Classifiers.read(Source.ofText("reviews", reviews)))
        .map(Samples::show)
        .hasSize(2000)
        .doesNotHaveDuplicates();
  }
}
