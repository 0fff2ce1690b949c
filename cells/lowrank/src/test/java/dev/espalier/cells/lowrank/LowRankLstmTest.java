package dev.espalier.cells.lowrank;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.testkit.CellSuite;
import org.junit.jupiter.api.Test;

class LowRankLstmTest extends CellSuite {
  private static final Factoring FACTORING = new Factoring(2, true, false, 0);

  @Override
  protected Cell cell(Parameters parameters, Shape shape) {
    return new LowRankLstm(parameters, shape, new LowRankLstm.Options(FACTORING, 1));
  }

  @Test
  void followsThePaper() {
    assertComputes(
        (weights, inputs) -> {
          FullMatrices full = new FullMatrices(weights, FACTORING, "");
          double[][] outputs = new double[inputs.length][];
          double[] memory = new double[shape().hidden()];
          for (int t = 0; t < inputs.length; t++) {
            double[] h = t == 0 ? new double[memory.length] : outputs[t - 1];
            double[] pi = tanh(full.gate("candidate", inputs[t], h));
            double[] tau = sigmoid(full.gate("input", inputs[t], h));
            double[] gamma = sigmoid(full.gate("forget", inputs[t], h));
            memory = add(multiply(pi, tau), multiply(memory, gamma));
            outputs[t] = multiply(sigmoid(full.gate("output", inputs[t], h)), tanh(memory));
          }
          return outputs;
        });
  }

  @Test
  void theFourProjectionsAreOneProduct() {
    assertThat(productsInLoops()).containsExactly("6x8 2x6 2x6 2x6 2x6", "6x2 6x2 6x2 6x2 8x6");
  }
}
