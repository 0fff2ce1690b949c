package dev.espalier.pytorch;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Layers of a cell, in Espalier's terms.
 *
 * @param options those of the cell that its weights imply
 * @param weights by their paths within the encoder
 */
record Stack(
    String cell,
    int input,
    int hidden,
    int layers,
    int directions,
    Map<String, String> options,
    Map<String, Block> weights) {
  /** Takes the arrays of the one recurrent module. */
  static Stack take(StateDict dict, Optional<Boolean> bidirectional) {
    List<String> classic = dict.prefixes(TorchLayout.FIRST);
    List<String> sru = dict.prefixes(SruLayout.FIRST);
    if (classic.size() + sru.size() != 1) {
      throw dict.error(
          "it holds " + (classic.size() + sru.size()) + " recurrent modules",
          "save the state dict of a network with one nn.RNN, nn.GRU, nn.LSTM or sru.SRU");
    }
    Stack stack =
        sru.isEmpty()
            ? TorchLayout.take(dict, classic.get(0))
            : SruLayout.take(dict, sru.get(0), bidirectional);
    if (bidirectional.isPresent() && bidirectional.get() != (stack.directions == 2)) {
      throw dict.error(
          "its arrays contradict bidirectional=" + bidirectional.get(), "leave that setting out");
    }
    return stack;
  }

  static String path(int layer, int direction) {
    return layer + (direction == 0 ? ".forward." : ".backward.");
  }

  int width() {
    return directions * hidden;
  }
}
