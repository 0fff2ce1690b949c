package dev.espalier.cells.mi;

import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.multiply;
import static dev.espalier.testkit.Plain.oneMinus;
import static dev.espalier.testkit.Plain.sigmoid;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.cells.mi.Integration.Form;
import dev.espalier.layers.GruEquations;
import dev.espalier.testkit.Harness;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

class MiCellTest {
  @Nested
  class SimpleRnn extends RnnSuite {
    SimpleRnn() {
      super(Form.SIMPLE);
    }
  }

  @Nested
  class GeneralRnn extends RnnSuite {
    GeneralRnn() {
      super(Form.GENERAL);
    }
  }

  @Nested
  class GeneralGru extends GruSuite {
    GeneralGru() {
      super(Form.GENERAL);
    }
  }

  @Nested
  class SimpleGru extends GruSuite {
    SimpleGru() {
      super(Form.SIMPLE);
    }
  }

  @Nested
  class SimpleLstm extends LstmSuite {
    SimpleLstm() {
      super(Form.SIMPLE);
    }
  }

  @Nested
  class GeneralLstm extends LstmSuite {
    GeneralLstm() {
      super(Form.GENERAL);
    }
  }

  abstract static class RnnSuite extends MiSuite {
    RnnSuite(Form form) {
      super(form);
    }

    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new MiCell.Rnn(parameters, shape, integration);
    }

    @Override
    double[][] transcription(Harness<?> weights, double[][] inputs, double[] start) {
      double[][] outputs = new double[inputs.length][];
      for (int t = 0; t < inputs.length; t++) {
        outputs[t] = tanh(gate(weights, "candidate", inputs[t], t == 0 ? start : outputs[t - 1]));
      }
      return outputs;
    }
  }

  abstract static class GruSuite extends MiSuite {
    GruSuite(Form form) {
      super(form);
    }

    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new MiCell.Gru(
          parameters, shape, new MiCell.Gru.Options(integration, GruEquations.Reset.BEFORE));
    }

    @Override
    double[][] transcription(Harness<?> weights, double[][] inputs, double[] start) {
      double[][] outputs = new double[inputs.length][];
      for (int t = 0; t < inputs.length; t++) {
        double[] h = t == 0 ? start : outputs[t - 1];
        double[] z = sigmoid(gate(weights, "update", inputs[t], h));
        double[] r = sigmoid(gate(weights, "reset", inputs[t], h));
        double[] candidate = tanh(gate(weights, "candidate", inputs[t], multiply(r, h)));
        outputs[t] = add(multiply(z, h), multiply(oneMinus(z), candidate));
      }
      return outputs;
    }

    @Test
    void itHasTheProductsOfAGru() {
      assertThat(productsInLoops()).containsExactly("6x12 6x6", "6x6 12x6");
    }
  }

  abstract static class LstmSuite extends MiSuite {
    LstmSuite(Form form) {
      super(form);
    }

    @Override
    protected Cell cell(Parameters parameters, Shape shape) {
      return new MiCell.Lstm(parameters, shape, new MiCell.Lstm.Options(integration, 1));
    }

    @Override
    double[][] transcription(Harness<?> weights, double[][] inputs, double[] start) {
      double[][] outputs = new double[inputs.length][];
      double[] c = new double[start.length];
      for (int t = 0; t < inputs.length; t++) {
        double[] h = t == 0 ? start : outputs[t - 1];
        double[] z = tanh(gate(weights, "candidate", inputs[t], h));
        double[] i = sigmoid(gate(weights, "input", inputs[t], h));
        double[] f = sigmoid(gate(weights, "forget", inputs[t], h));
        c = add(multiply(i, z), multiply(f, c));
        outputs[t] = multiply(sigmoid(gate(weights, "output", inputs[t], h)), tanh(c));
      }
      return outputs;
    }

    @Test
    void eachLoopHasOneProduct() {
      assertThat(productsInLoops()).containsExactly("6x24", "24x6");
    }
  }
}
