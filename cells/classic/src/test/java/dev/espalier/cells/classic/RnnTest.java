package dev.espalier.cells.classic;

import static dev.espalier.testkit.Plain.tanh;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.testkit.CellSuite;
import org.junit.jupiter.api.Test;

class RnnTest extends CellSuite {
  @Override
  protected Cell cell(Parameters parameters, Shape shape) {
    return new Rnn(parameters, shape, new Rnn.Options(Rnn.Activation.TANH));
  }

  @Test
  void followsElman() {
    assertComputes(
        (weights, inputs) -> {
          double[][] outputs = new double[inputs.length][];
          double[] h = new double[shape().hidden()];
          for (int t = 0; t < inputs.length; t++) {
            h = tanh(Gates.additive(weights, "candidate", inputs[t], h));
            outputs[t] = h;
          }
          return outputs;
        });
  }
}
