package dev.espalier.pytorch;

import static dev.espalier.pytorch.StateDict.ANY;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** Reads the sru package's SRU, whose three or four matrices take turns, column by column. */
final class SruLayout {
  static final String FIRST = "rnn_lst.0.weight_c";
  private static final List<String> MATRICES = List.of("candidate", "forget", "reset", "skip");
  private static final List<String> GATES = List.of("forget", "reset");

  private final StateDict dict;
  private final int units;
  private final int directions;
  private final Map<String, Block> weights = new HashMap<>();

  /** The factors on the highway, of the layers that have no matrix for it. */
  private final Set<Double> scales = new TreeSet<>();

  private SruLayout(StateDict dict, int units, int directions) {
    this.dict = dict;
    this.units = units;
    this.directions = directions;
  }

  static Stack take(StateDict dict, String prefix, Optional<Boolean> bidirectional) {
    int units = dict.shape(prefix + FIRST).stream().findFirst().orElse(0) / 2;
    if (units % 2 == 0 && bidirectional.isEmpty()) {
      throw dict.error(
          "an SRU of "
              + units
              + " units has the same arrays as a bidirectional one of "
              + units / 2,
          "set bidirectional=true or bidirectional=false");
    }
    int directions = units % 2 == 0 && bidirectional.orElseThrow() ? 2 : 1;
    SruLayout layout = new SruLayout(dict, units, directions);
    int input = layout.takeLayer(prefix, 0);
    int layers = 1;
    while (dict.has(module(prefix, layers) + "weight")) {
      layout.takeLayer(prefix, layers++);
    }
    return new Stack(
        "sru", input, units / directions, layers, directions, layout.options(), layout.weights);
  }

  private static String module(String prefix, int layer) {
    return prefix + "rnn_lst." + layer + ".";
  }

  /** Returns the width of the layer's input. */
  private int takeLayer(String prefix, int layer) {
    String module = module(prefix, layer);
    Block weight = weight(module, layer == 0 ? ANY : units);
    int count = weight.rows() == units ? 3 : 4;
    if (weight.columns() != (long) count * units) {
      throw dict.error(
          module
              + "weight has "
              + weight.columns()
              + " columns, not "
              + count
              + " for each of "
              + units
              + " units",
          "train the SRU with has_skip_term=True");
    }
    Block peepholes = dict.vector(module + "weight_c", 2 * units);
    Block biases = dict.vector(module + "bias", 2 * units);
    double scale =
        dict.has(module + "scale_x") ? dict.vector(module + "scale_x", 1).values()[0] : 1;
    if (count == 3) {
      scales.add(scale);
    }
    for (int direction = 0; direction < directions; direction++) {
      String path = Stack.path(layer, direction);
      for (int i = 0; i < count; i++) {
        weights.put(
            path + MATRICES.get(i) + ".weight",
            weight.strided(i, count).part(direction, directions));
      }
      for (int i = 0; i < GATES.size(); i++) {
        weights.put(
            path + GATES.get(i) + ".peephole", peepholes.part(i, 2).part(direction, directions));
        weights.put(path + GATES.get(i) + ".bias", biases.part(i, 2).part(direction, directions));
      }
    }
    return weight.rows();
  }

  /** A projection is multiplied out, since the package gives one to some layers only. */
  private Block weight(String module, int input) {
    if (!dict.has(module + "weight_proj")) {
      return dict.matrix(module + "weight", input, ANY);
    }
    Block projection = dict.matrix(module + "weight_proj", input, ANY);
    return projection.times(dict.matrix(module + "weight", projection.columns(), ANY));
  }

  /** The factor is √(1 + 2·exp(b)) for the initial bias b of the highway gate, or else 1. */
  private Map<String, String> options() {
    double scale = scales.stream().findFirst().orElse(1.0);
    if (scales.size() > 1 || !(scale >= 1)) {
      throw dict.error(
          "its layers have the scale_x " + scales, "give them one value, of 1 or more");
    }
    return scale == 1
        ? Map.of("sru.rescale", "false")
        : Map.of(
            "sru.rescale",
            "true",
            "sru.highway-bias",
            String.valueOf(Math.log((scale * scale - 1) / 2)));
  }
}
