package dev.espalier.benchmarks;

/** What computes a case. */
public enum Side {
  SIMD("Espalier"),
  CUDA("Espalier on the GPU"),
  PYTORCH("PyTorch");

  final String title;

  Side(String title) {
    this.title = title;
  }
}
