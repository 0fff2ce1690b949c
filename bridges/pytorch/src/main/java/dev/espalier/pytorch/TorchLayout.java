package dev.espalier.pytorch;

import static dev.espalier.pytorch.StateDict.ANY;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads nn.RNN, nn.GRU and nn.LSTM, whose gates lie one below the other, with a row for each
 * output.
 */
final class TorchLayout {
  static final String FIRST = "weight_ih_l0";

  private enum Family {
    RNN("candidate"),
    GRU("reset update candidate"),
    LSTM("input forget candidate output");

    private final String gates;

    Family(String gates) {
      this.gates = gates;
    }

    List<String> gates() {
      return List.of(gates.split(" ", -1));
    }
  }

  private TorchLayout() {}

  static Stack take(StateDict dict, String prefix) {
    if (dict.has(prefix + "weight_hr_l0")) {
      throw dict.error(
          "its LSTM has a proj_size, which Espalier's has not", "train it without one");
    }
    List<Integer> recurrent = dict.shape(prefix + "weight_hh_l0");
    Family family =
        Stream.of(Family.values())
            .filter(
                each ->
                    recurrent.size() == 2
                        && recurrent.get(1) > 0
                        && recurrent.get(0) == (long) each.gates().size() * recurrent.get(1))
            .findFirst()
            .orElseThrow(
                () ->
                    dict.error(
                        prefix
                            + "weight_hh_l0 is "
                            + recurrent
                            + ", which fits no RNN, GRU or LSTM",
                        "save the state dict unchanged"));
    int hidden = recurrent.get(1);
    int rows = recurrent.get(0);
    int directions = dict.has(prefix + FIRST + "_reverse") ? 2 : 1;
    Map<String, Block> weights = new HashMap<>();
    int input = ANY;
    int layer = 0;
    for (; dict.has(prefix + "weight_ih_l" + layer); layer++) {
      for (int direction = 0; direction < directions; direction++) {
        String suffix = "_l" + layer + (direction == 0 ? "" : "_reverse");
        Block w =
            dict.matrix(
                prefix + "weight_ih" + suffix, rows, layer == 0 ? input : directions * hidden);
        input = layer == 0 ? w.columns() : input;
        Block u = dict.matrix(prefix + "weight_hh" + suffix, rows, hidden);
        Block bw = dict.bias(prefix + "bias_ih" + suffix, rows);
        Block bu = dict.bias(prefix + "bias_hh" + suffix, rows);
        String path = Stack.path(layer, direction);
        cell(family, w.transposed(), u.transposed(), bw, bu)
            .forEach((name, block) -> weights.put(path + name, block));
      }
    }
    Map<String, String> options = family == Family.GRU ? Map.of("gru.reset", "after") : Map.of();
    return new Stack(
        family.name().toLowerCase(Locale.ROOT), input, hidden, layer, directions, options, weights);
  }

  /** A gate's two biases add up, except where the reset gate acts on one of them. */
  private static Map<String, Block> cell(Family family, Block w, Block u, Block bw, Block bu) {
    Map<String, Block> weights = new HashMap<>();
    int count = family.gates().size();
    for (int i = 0; i < count; i++) {
      String gate = family.gates().get(i);
      weights.put(gate + ".input", w.part(i, count));
      weights.put(gate + ".recurrent", u.part(i, count));
      if (family == Family.GRU && gate.equals("candidate")) {
        weights.put(gate + ".bias", bw.part(i, count));
        weights.put("recurrent-bias", bu.part(i, count));
      } else {
        weights.put(gate + ".bias", bw.plus(bu).part(i, count));
      }
    }
    return weights;
  }
}
