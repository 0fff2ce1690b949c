package dev.espalier.cells.trellis;

import dev.espalier.api.Shape;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A trellis with the sparse kernels of equation 5 is a truncated LSTM of several layers. */
class TheoremOneTest {
  private static final int INPUT = 3;
  private static final int UNITS = 2;
  private static final int LAYERS = 3;
  private static final int WIDTH = LAYERS * UNITS;
  private static final double[][] TEXT = Plain.random(7, INPUT, 1);

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 7})
  void equalsTheTruncatedRnn(int horizon) {
    try (Harness<Trellis> harness = trellis(horizon, History.Kind.EXACT)) {
      double[][] outputs = TrellisTest.read(harness, TEXT);
      for (int t = 0; t < TEXT.length; t++) {
        double[] expected = lstm(Math.max(0, t - horizon + 1), t);
        Plain.assertClose("step " + t, outputs[t], expected, 1e-12);
      }
    }
  }

  /** Appendix B.1. With it, a window no longer than the horizon loses nothing of the past. */
  @Test
  void repackagingRecoversTheWholeRnn() {
    try (Harness<Trellis> harness = trellis(4, History.Kind.REPACKAGED)) {
      double[][] outputs =
          TrellisTest.read(harness, Arrays.copyOf(TEXT, 3), Arrays.copyOfRange(TEXT, 3, 7));
      for (int t = 0; t < TEXT.length; t++) {
        Plain.assertClose("step " + t, outputs[t], lstm(0, t), 1e-12);
      }
    }
  }

  private static Harness<Trellis> trellis(int horizon, History.Kind history) {
    TrellisOptions options =
        new TrellisOptions(horizon + LAYERS - 1, "1", UNITS, history, 0, 0, false, 0, 0);
    Harness<Trellis> harness = Harness.exact(p -> new Trellis(p, new Shape(INPUT, WIDTH), options));
    double[][] input = new double[2 * INPUT][4 * WIDTH];
    double[][] state = new double[2 * WIDTH][4 * WIDTH];
    place(fromBelow(0), input, INPUT, 0);
    for (int layer = 0; layer < LAYERS; layer++) {
      place(recurrent(layer), state, layer * UNITS, layer);
      if (layer > 0) {
        place(fromBelow(layer), state, WIDTH + (layer - 1) * UNITS, layer);
      }
    }
    harness.set("input.weight", Plain.concat(input));
    harness.set("state.weight", Plain.concat(state));
    return harness;
  }

  /** Copies a layer's matrix to that layer's channels of each gate. */
  private static void place(double[][] matrix, double[][] kernel, int firstRow, int layer) {
    for (int row = 0; row < matrix.length; row++) {
      for (int gate = 0; gate < 4; gate++) {
        System.arraycopy(
            matrix[row], gate * UNITS, kernel[firstRow + row], gate * WIDTH + layer * UNITS, UNITS);
      }
    }
  }

  /** Equation 13: the top layer's output after the steps from {@code first} to {@code last}. */
  private static double[] lstm(int first, int last) {
    double[][] h = new double[LAYERS][UNITS];
    double[][] c = new double[LAYERS][UNITS];
    for (int t = first; t <= last; t++) {
      for (int layer = 0; layer < LAYERS; layer++) {
        double[] z =
            Plain.add(
                Plain.matmul(layer == 0 ? TEXT[t] : h[layer - 1], fromBelow(layer)),
                Plain.matmul(h[layer], recurrent(layer)));
        c[layer] = Transcription.cell(z, c[layer]);
        h[layer] = Transcription.output(z, c[layer]);
      }
    }
    return h[LAYERS - 1];
  }

  private static double[][] fromBelow(int layer) {
    return Plain.random(layer == 0 ? INPUT : UNITS, 4 * UNITS, 10L + layer);
  }

  private static double[][] recurrent(int layer) {
    return Plain.random(UNITS, 4 * UNITS, 20L + layer);
  }
}
