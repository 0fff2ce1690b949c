package dev.espalier.benchmarks;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import java.util.List;
import java.util.function.UnaryOperator;

/** PyTorch's own LSTM and GRU. */
final class TorchBuiltIns {
  private TorchBuiltIns() {}

  static UnaryOperator<NDArray> lstm(TorchWorkload weights) {
    NDList gates = gates(weights, List.of("input", "forget", "candidate", "output"));
    return x ->
        x.getNDArrayInternal()
            .lstm(
                x,
                new NDList(zeros(x), zeros(x)),
                gates,
                true,
                1,
                0,
                weights.task.training(),
                false,
                false)
            .head();
  }

  static UnaryOperator<NDArray> gru(TorchWorkload weights) {
    NDList gates = gates(weights, List.of("reset", "update", "candidate"));
    return x ->
        x.getNDArrayInternal()
            .gru(x, zeros(x), gates, true, 1, 0, weights.task.training(), false, false)
            .head();
  }

  /** A state: [1, sequences, width]. */
  static NDArray zeros(NDArray x) {
    return x.getManager().zeros(new Shape(1, x.size(1), x.size(2)));
  }

  /** In PyTorch's order. Its second bias starts at zero, as Espalier's does where it has one. */
  private static NDList gates(TorchWorkload weights, List<String> names) {
    NDArray bias = weights.joined(names, "bias").flatten();
    return new NDList(
        weights.variable(weights.joined(names, "input").transpose()),
        weights.variable(weights.joined(names, "recurrent").transpose()),
        weights.variable(bias),
        weights.variable(bias.zerosLike()));
  }
}
