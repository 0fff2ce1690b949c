package dev.espalier.benchmarks;

import dev.espalier.api.runtime.Threads;
import dev.espalier.core.internal.engine.run.Parameter;
import dev.espalier.core.internal.store.Quantizer;
import dev.espalier.cuda.CudaRuntime;
import dev.espalier.simd.SimdRuntime;
import java.util.Map;
import java.util.function.Function;

/** What computes a case. */
enum Side {
  ESPALIER("Espalier"),
  EIGHT_BITS("8 bits"),
  ONE_THREAD("Espalier on one thread"),
  CUDA("Espalier on the GPU"),
  BUILT_IN("PyTorch's built-in"),
  ARRAYS("PyTorch's array operations"),
  BY_TREE("PyTorch, tree by tree"),
  BY_LEVEL("PyTorch, level by level"),
  DL4J("Deeplearning4j");

  static final Threads ALL = new Threads(Runtime.getRuntime().availableProcessors());

  final String title;

  Side(String title) {
    this.title = title;
  }

  Workload workload(Case task) {
    return switch (this) {
      case ESPALIER -> new EspalierWorkload(new SimdRuntime(ALL), task);
      case EIGHT_BITS ->
          new EspalierWorkload(
              new SimdRuntime(ALL), task, encoder -> task.inputs(), new Quantizer(8));
      case ONE_THREAD -> new EspalierWorkload(new SimdRuntime(new Threads(1)), task);
      case CUDA -> new EspalierWorkload(new CudaRuntime(), task);
      case BUILT_IN, ARRAYS -> torch(task, cell(task.model()));
      case BY_TREE -> torch(task, TorchTrees::treeByTree);
      case BY_LEVEL -> torch(task, TorchTrees::levelByLevel);
      case DL4J -> withWeights(task, weights -> new Dl4jWorkload(weights, task));
    };
  }

  /** The best that PyTorch has for a cell. */
  static Side peerOf(String model) {
    return model.equals("lstm") || model.equals("gru") ? BUILT_IN : ARRAYS;
  }

  private static TorchWorkload.Model cell(String model) {
    return switch (model) {
      case "lstm" -> TorchBuiltIns::lstm;
      case "gru" -> TorchBuiltIns::gru;
      case "sru" -> TorchCells::sru;
      case "lrn" -> TorchCells::lrn;
      case "mlstm" -> TorchCells::mlstm;
      case "mi-lstm" -> TorchCells::miLstm;
      case "rrnn-f" -> TorchCells::rrnnF;
      case "norm-rnn" -> TorchCells::normRnn;
      default -> throw new IllegalArgumentException(model + " has no peer");
    };
  }

  private static Workload torch(Case task, TorchWorkload.Model model) {
    return withWeights(task, weights -> new TorchWorkload(weights, task, model));
  }

  private static Workload withWeights(Case task, Function<Map<String, Parameter>, Workload> peer) {
    try (EspalierWorkload same = new EspalierWorkload(new SimdRuntime(ALL), task)) {
      return peer.apply(same.parameters());
    }
  }
}
