package dev.espalier.text.internal.languagemodel;

import static dev.espalier.testkit.Plain.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import org.junit.jupiter.api.Test;

class MixtureOfSoftmaxesTest {
  private static final int COUNT = 3;
  private static final int TOKENS = 5;
  private static final double[][] ENCODED = Plain.random(2, 4, 1);
  private static final int[] TARGETS = {4, 1};

  @Test
  void mixesProbabilitiesAndNotScores() {
    try (Harness<Softmax> harness = mixture()) {
      double[][] scores =
          harness.infer((m, scope) -> Plain.rows(m.scores(Plain.tensor(scope, ENCODED))));
      double[] losses = harness.infer((m, scope) -> losses(m, scope).values());
      for (int row = 0; row < ENCODED.length; row++) {
        double[] prior = Plain.softmax(harness.linear("prior", ENCODED[row]));
        double[] expected = new double[TOKENS];
        for (int k = 0; k < COUNT; k++) {
          double[] context = Plain.tanh(harness.linear("context." + k, ENCODED[row]));
          double[] own = Plain.softmax(harness.linear("shared", context));
          expected = Plain.add(expected, Plain.scale(prior[k], own));
        }
        assertClose("the probabilities", Plain.map(scores[row], Math::exp), expected, 1e-12);
        assertThat(losses[row]).isCloseTo(-Math.log(expected[TARGETS[row]]), within(1e-12));
      }
    }
  }

  @Test
  void gradientsMatchFiniteDifferences() {
    try (Harness<Softmax> harness = mixture()) {
      harness.checkGradients(MixtureOfSoftmaxesTest::losses);
    }
  }

  @Test
  void aTargetThatEveryComponentRulesOutHasAFiniteLoss() {
    try (Harness<Softmax> harness = mixture()) {
      harness.set("shared.weight", new double[2 * TOKENS]);
      harness.set("shared.bias", 1000, -1000, -1000, -1000, -1000);
      double[] losses = harness.infer((m, scope) -> losses(m, scope).values());
      assertClose("the losses", losses, new double[] {2000, 2000}, 1e-12);
    }
  }

  private static Tensor losses(Softmax mixture, Scope scope) {
    return mixture.losses(Plain.tensor(scope, ENCODED), TARGETS);
  }

  private static Harness<Softmax> mixture() {
    return Harness.<Softmax>exact(
            p ->
                new MixtureOfSoftmaxes(
                    p, 4, 2, COUNT, Linear.of(p.child("shared"), 2, TOKENS)::apply))
        .randomise(1);
  }
}
