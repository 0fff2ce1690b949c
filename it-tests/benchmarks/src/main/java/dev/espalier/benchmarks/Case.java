package dev.espalier.benchmarks;

import dev.espalier.cuda.CudaRuntime;
import dev.espalier.simd.SimdRuntime;
import java.util.function.Supplier;

/** A model, a batch, and the way in which the peer computes the same. */
public enum Case {
  LSTM("lstm", () -> Inputs.sequences(32, true), TorchCells::lstm),
  GRU("gru", () -> Inputs.sequences(32, true), TorchCells::gru),
  SRU("sru", () -> Inputs.sequences(32, true), TorchCells::sru),
  LSTM_FORWARD_ONE("lstm", () -> Inputs.sequences(1, false), TorchCells::lstm),
  TREE_LSTM_BY_TREE("tree-lstm", Inputs::sentimentTrees, TorchTrees::treeByTree),
  TREE_LSTM_BY_LEVEL("tree-lstm", Inputs::sentimentTrees, TorchTrees::levelByLevel);

  private final String model;

  @SuppressWarnings("ImmutableEnumChecker") // A function with no state.
  private final Supplier<Inputs> inputs;

  @SuppressWarnings("ImmutableEnumChecker")
  private final TorchWorkload.Model peer;

  Case(String model, Supplier<Inputs> inputs, TorchWorkload.Model peer) {
    this.model = model;
    this.inputs = inputs;
    this.peer = peer;
  }

  boolean available() {
    return !model.equals("tree-lstm") || Inputs.sentimentFile().isPresent();
  }

  Workload on(Side side) {
    return switch (side) {
      case SIMD -> onCpu();
      case CUDA -> new EspalierWorkload(new CudaRuntime(), model, inputs.get());
      case PYTORCH -> pyTorch();
    };
  }

  private EspalierWorkload onCpu() {
    return new EspalierWorkload(new SimdRuntime(EspalierWorkload.THREADS), model, inputs.get());
  }

  /** With Espalier's weights and input, so that the two losses can be compared. */
  private Workload pyTorch() {
    try (EspalierWorkload same = onCpu()) {
      return new TorchWorkload(same.parameters(), inputs.get(), peer);
    }
  }
}
