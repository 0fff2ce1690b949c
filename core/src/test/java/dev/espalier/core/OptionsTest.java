package dev.espalier.core;

import static dev.espalier.core.ToyPlugin.espalier;
import static dev.espalier.core.ToyPlugin.run;
import static dev.espalier.core.ToyPlugin.training;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.core.internal.wiring.Keys;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OptionsTest {
  private static Map<String, String> resolved(Training training) {
    return Keys.flatten(run(training.set("epochs", 1)).options());
  }

  @Test
  void theUserOutranksTheModelWhichOutranksTheTask() {
    assertThat(resolved(training()))
        .containsEntry("train.epochs", "1")
        .containsEntry("train.batch", "8")
        .containsEntry("leaky.leak", "0.8")
        .containsEntry("stack.layers", "1")
        .containsEntry("adam.beta1", "0.9");
  }

  @Test
  void aBareKeyReachesEveryOwnerUnlessOneIsNamed() {
    assertThat(resolved(training().set("dropout", "0.20")))
        .containsEntry("sign.dropout", "0.2")
        .containsEntry("leaky.dropout", "0.2");
    assertThat(resolved(training().set("sign.dropout", 0.3).set("dropout", 0.2)))
        .containsEntry("sign.dropout", "0.3")
        .containsEntry("leaky.dropout", "0.2");
  }

  @Test
  void anotherOptimizerBringsItsOwnRate() {
    assertThat(resolved(training().set("optimizer", "adam"))).containsEntry("train.rate", "0.03");
    assertThat(resolved(training().set("optimizer", "adadelta"))).containsEntry("train.rate", "1");
    assertThat(resolved(training().set("optimizer", "adadelta").set("rate", 0.5)))
        .containsEntry("train.rate", "0.5");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "hiden | 3 | no option 'hiden'; did you mean 'hidden'?",
        "stack.layerDropout | 0 | did you mean 'stack.layer-dropout'?",
        "momentum | 0.9 | nothing in use has the option 'momentum'",
        "wrapper.inner | leaky | nothing in use has the option 'wrapper.inner'",
        "hidden | 2.5 | sign.hidden cannot be '2.5'; give a whole number from 1",
        "hidden | 1e99 | give a whole number",
        "rate | NaN | train.rate cannot be 'NaN'",
        "leak | 2 | give a number from 0 up to 1",
        "leak | 1 | it would never forget",
        "ordered | yes | give one of true, false",
        "schedule | cos | one of constant, linear, cosine, exponential, plateau",
        "optimizer | adma | no optimizer 'adma'; did you mean 'adam'?",
        "optimizer | leaky | 'leaky' is a cell, but an optimizer is needed",
        "pretrain | sign | 'sign' is a task, but a model is needed",
        "hidden | 13 | leaky cannot be 13 wide"
      })
  void refusesBeforeTraining(String key, String value, String message) {
    Recorder recorder = new Recorder();
    assertThatThrownBy(training().set(key, value).listener(recorder)::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
    assertThat(recorder.starts).isEmpty();
  }

  @Test
  void refusesAModelInsideItself() {
    Training training = espalier().train("sign", "wrapper").on(Espalier.generated("numbers"));
    assertThatThrownBy(training.set("inner", "wrapper")::run)
        .hasMessageContaining("part of itself");
  }
}
