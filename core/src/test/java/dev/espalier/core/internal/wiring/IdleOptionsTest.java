package dev.espalier.core.internal.wiring;

import static dev.espalier.core.ToyPlugin.espalier;
import static dev.espalier.core.ToyPlugin.run;
import static dev.espalier.core.ToyPlugin.training;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.core.Recorder;
import dev.espalier.core.Training;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdleOptionsTest {
  @ParameterizedTest
  @CsvSource({
    "stack.state-dropout, 0.2, multiplies its state by no matrix",
    "weight-dropout, 0.2, multiplies its state by no matrix"
  })
  void anOptionWithNothingToActOnIsRefused(String key, String value, String why) {
    assertThatThrownBy(training().set(key, value)::run)
        .hasMessageStartingWith(key + " would have no effect")
        .hasMessageContaining(why);
  }

  @Test
  void anOptionThatActsOrIsOffIsAccepted() {
    Training training =
        training()
            .set("state-dropout", 0)
            .set("layers", 2)
            .set("layer-dropout", 0.2)
            .set("schedule", "plateau")
            .set("decay", 0.9);

    assertThat(run(training).options().get("train")).containsEntry("decay", "0.9");
  }

  @Test
  void streamsAndRoundsRefuseObserversOfEpochs() {
    assertThatThrownBy(espalier().train("sign", "leaky").listener(new Recorder())::online)
        .hasMessageEndingWith("remove listener()");
    assertThatThrownBy(() -> espalier().train("sign", "leaky").review(review -> {}).inRounds(1))
        .hasMessageEndingWith("remove review()");
  }

  @ParameterizedTest
  @CsvSource({
    "decay, 0.9, it needs train.schedule=exponential or plateau",
    "pretrain-epochs, 2, it needs train.pretrain"
  })
  void anOptionThatTunesWhatIsOffIsKnownToBeIdleButTolerated(
      String option, String value, String why) {
    Settings settings = new Settings(List.of(Map.of(option, value)));
    settings.resolve(Catalog.TRAIN, TrainOptions.class);

    assertThat(settings.whyIdle("train." + option)).contains(why);
    assertThat(run(training().set(option, value)).options().get("train"))
        .containsEntry(option, value);
  }
}
