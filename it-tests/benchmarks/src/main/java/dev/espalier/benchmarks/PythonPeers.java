package dev.espalier.benchmarks;

import dev.espalier.benchmarks.outside.Conda;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** PyTorch, JAX and ONNX Runtime in Python, run by the script that lies with the public data. */
record PythonPeers(Path python, Path script) {
  private static final List<String> PACKAGES =
      List.of("python=3.12", "pytorch-cpu", "onnxruntime=*=*cpu*", "onnx", "jax", "jaxlib=*=cpu*");

  /** A library and a way to use it, by the script's name for them. */
  enum Peer {
    TORCH("torch", "PyTorch"),
    TORCH_STEPS("torch-steps", "PyTorch"),
    JAX("jax", "JAX"),
    ONNX("ort", "ONNX Runtime"),
    ONNX_INT8("ort-int8", "ONNX Runtime");

    private final String side;
    final String title;

    Peer(String side, String title) {
      this.side = side;
      this.title = title;
    }
  }

  /** Installs them into {@code ESPALIER_PEERS}, or the user's cache, unless they are there. */
  static PythonPeers install(Path shared) throws IOException, InterruptedException {
    Path folder =
        Optional.ofNullable(System.getenv("ESPALIER_PEERS"))
            .map(Path::of)
            .orElse(Conda.cached("peers"));
    return new PythonPeers(
        Conda.program(folder, "python", PACKAGES), shared.resolve("peers/layers.py"));
  }

  /** Returns a process that is warm, and waits for the length of a window. */
  Dialogue start(Peer peer, Case task, boolean avx2) throws IOException {
    Inputs inputs = task.inputs();
    ProcessBuilder builder =
        new ProcessBuilder(
                python.toString(),
                script.toString(),
                peer.side,
                task.model(),
                String.valueOf(task.width()),
                String.valueOf(inputs.packing().sequences()),
                String.valueOf(inputs.longest()),
                task.training() ? "train" : "forward")
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    PeerEnvironment.set(builder.environment(), avx2);
    Dialogue dialogue = new Dialogue(builder);
    dialogue.listen("its start");
    return dialogue;
  }
}
