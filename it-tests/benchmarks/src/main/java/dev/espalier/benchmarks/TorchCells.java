package dev.espalier.benchmarks;

import static dev.espalier.benchmarks.Workload.WIDTH;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** PyTorch's own LSTM and GRU, and the SRU as array operations. */
final class TorchCells {
  private TorchCells() {}

  static Supplier<NDArray> lstm(TorchWorkload weights, Inputs inputs) {
    NDArray x = timeFirst(weights, inputs);
    NDList gates = gates(weights, "input", "forget", "candidate", "output");
    return () -> {
      NDList state = new NDList(zeros(x), zeros(x));
      return x.getNDArrayInternal()
          .lstm(x, state, gates, true, 1, 0, inputs.training(), false, false)
          .head()
          .sum();
    };
  }

  static Supplier<NDArray> gru(TorchWorkload weights, Inputs inputs) {
    NDArray x = timeFirst(weights, inputs);
    NDList gates = gates(weights, "reset", "update", "candidate");
    return () ->
        x.getNDArrayInternal()
            .gru(x, zeros(x), gates, true, 1, 0, inputs.training(), false, false)
            .head()
            .sum();
  }

  /** One product for all steps. Only the memory and its gate are left in the loop. */
  static Supplier<NDArray> sru(TorchWorkload weights, Inputs inputs) {
    NDArray x = timeFirst(weights, inputs);
    NDArray w =
        weights.variable(
            weights.joined(Stream.of("candidate.weight", "forget.weight", "reset.weight")));
    NDArray vf = weights.variable(weights.get("forget.peephole"));
    NDArray vr = weights.variable(weights.get("reset.peephole"));
    NDArray bf = weights.variable(weights.get("forget.bias"));
    NDArray br = weights.variable(weights.get("reset.bias"));
    return () -> {
      long steps = x.size(0);
      NDList u = x.matMul(w).split(3, 2);
      NDList candidates = u.get(0).split(steps);
      NDList forgets = u.get(1).add(bf).split(steps);
      NDList memories = new NDList(zeros(x));
      for (int t = 0; t < steps; t++) {
        NDArray c = memories.get(t);
        memories.add(mix(Activation.sigmoid(forgets.get(t).add(c.mul(vf))), c, candidates.get(t)));
      }
      NDArray before = NDArrays.concat(memories.subNDList(0, (int) steps));
      NDArray r = Activation.sigmoid(u.get(2).add(br).add(before.mul(vr)));
      return mix(r, NDArrays.concat(memories.subNDList(1)), x.mul((float) Math.sqrt(3))).sum();
    };
  }

  private static NDArray mix(NDArray gate, NDArray kept, NDArray other) {
    return other.add(gate.mul(kept.sub(other)));
  }

  /** [steps, sequences, width], which spares PyTorch a copy. */
  private static NDArray timeFirst(TorchWorkload weights, Inputs inputs) {
    return weights.variable(
        weights
            .get(EspalierWorkload.INPUT)
            .reshape(inputs.packing().sequences(), -1, WIDTH)
            .swapAxes(0, 1));
  }

  private static NDArray zeros(NDArray x) {
    return x.getManager().zeros(new Shape(1, x.size(1), WIDTH));
  }

  /** In PyTorch's order. Its second bias starts at zero, as Espalier's does where it has one. */
  private static NDList gates(TorchWorkload weights, String... names) {
    Function<String, NDArray> all =
        part -> weights.joined(Stream.of(names).map(name -> name + part));
    NDArray bias = all.apply(".bias").flatten();
    return new NDList(
        weights.variable(all.apply(".input").transpose()),
        weights.variable(all.apply(".recurrent").transpose()),
        weights.variable(bias),
        weights.variable(bias.zerosLike()));
  }
}
