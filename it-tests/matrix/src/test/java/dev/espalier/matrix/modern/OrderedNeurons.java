package dev.espalier.matrix.modern;

import static dev.espalier.api.Tensors.*;

import dev.espalier.api.*;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;

/** The ON-LSTM (Shen et al. 2019), in which master gates make higher units change more slowly. */
final class OrderedNeurons implements Cell {
  record Options(@Option(value = "2", min = 1, help = "Units to a master gate.") int chunk) {}

  private final int width;
  private final int chunk;
  private final Linear gates;
  private final Linear masters;

  @Inject
  OrderedNeurons(Parameters parameters, Shape shape, Options options) {
    width = shape.hidden();
    chunk = options.chunk();
    gates = Linear.of(parameters.child("gates"), shape.input() + width, 4 * width);
    masters = Linear.of(parameters.child("masters"), shape.input() + width, 2 * width / chunk);
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width, width);
  }

  @Override
  public Step step(Tensor x, State previous) {
    Tensor seen = concat(x, previous.get(0));
    List<Tensor> gate = gates.apply(seen).split(4);
    List<Tensor> master = masters.apply(seen).split(2);
    Tensor keep = cumax(master.get(0));
    Tensor write = oneMinus(cumax(master.get(1)));
    Tensor overlap = keep.times(write);
    Tensor f = sigmoid(gate.get(0)).times(overlap).plus(keep.minus(overlap));
    Tensor i = sigmoid(gate.get(1)).times(overlap).plus(write.minus(overlap));
    Tensor c = f.times(previous.get(1)).plus(i.times(tanh(gate.get(2))));
    return Step.of(sigmoid(gate.get(3)).times(tanh(c)), c);
  }

  private Tensor cumax(Tensor scores) {
    return repeatColumns(softmax(scores).cumulativeSums(), chunk);
  }
}
