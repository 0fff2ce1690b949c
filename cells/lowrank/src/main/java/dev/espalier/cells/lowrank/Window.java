package dev.espalier.cells.lowrank;

import static dev.espalier.api.Tensors.concat;
import static dev.espalier.api.Tensors.stack;

import dev.espalier.api.Packing;
import dev.espalier.api.Sequences;
import dev.espalier.api.State;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.List;

/**
 * Each token beside those just before it.
 *
 * @param inputs a row for each token, the latest input first, with zeros before a sequence's start
 * @param carry each sequence's last inputs, the latest first, for the windows that follow it
 */
record Window(Tensor inputs, State carry) {
  static Window over(Sequences input, int size) {
    Packing packing = input.packing();
    int[] previous = packing.shifted(-1);
    if (input.carried().isPresent()) {
      for (int sequence = 0; sequence < packing.sequences(); sequence++) {
        previous[packing.start(sequence)] = packing.rows() + sequence;
      }
    }
    List<Tensor> delayed = new ArrayList<>(List.of(input.tokens()));
    List<Tensor> carry = new ArrayList<>();
    for (int lag = 0; lag < size - 1; lag++) {
      Tensor later = delayed.get(lag);
      carry.add(later.gather(packing.lastRows()));
      Tensor sources =
          input.carried().isPresent()
              ? stack(List.of(later, input.carried().get().get(lag)))
              : later;
      delayed.add(sources.gather(previous));
    }
    return new Window(concat(delayed), new State(carry));
  }
}
