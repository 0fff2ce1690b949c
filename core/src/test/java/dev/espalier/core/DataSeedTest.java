package dev.espalier.core;

import static dev.espalier.core.ToyPlugin.run;
import static dev.espalier.core.ToyPlugin.training;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataSeedTest {
  @Test
  void theDataFollowsTheRunsSeedUnlessItHasItsOwn() {
    ModelInfo five = run(training().seed(5));
    ModelInfo shared = run(training().seed(6).dataSeed(5));

    assertThat(run(training().seed(5).dataSeed(5))).isEqualTo(five);
    assertThat(shared.provenance())
        .containsEntry("train data", five.provenance().get("train data"))
        .containsEntry("data seed", "5");
    assertThat(run(training().seed(6)).provenance().get("train data"))
        .isNotEqualTo(five.provenance().get("train data"));
  }

  @Test
  void aModelGeneratesTheTestDataOfItsRunAgain() {
    Source numbers = Espalier.generated("numbers");
    try (Model model = training().test(numbers).seed(6).dataSeed(5).run()) {
      assertThat(model.evaluate(numbers)).isEqualTo(model.info().scores().get("test"));
    }
  }

  @Test
  void aRunDoesNotResumeOnAnotherSplit(@TempDir Path folder) {
    Path out = folder.resolve("model");
    assertThatThrownBy(training().dataSeed(5).saveTo(out).cancelWhen(() -> true)::run)
        .isInstanceOf(CancellationException.class);

    assertThatThrownBy(training().dataSeed(6).saveTo(out).resume()::run)
        .hasMessageContaining("data seed was '5', not '6'");
  }

  @Test
  void aRunIsNotChangedByLaterCallsOnItsBuilder() {
    Training training = training().seed(5);
    training.cancelWhen(() -> training.seed(6) == null);

    assertThat(run(training)).isEqualTo(run(training().seed(5)));
  }
}
