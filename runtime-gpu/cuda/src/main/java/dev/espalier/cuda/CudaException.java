package dev.espalier.cuda;

/** A call to one of the CUDA libraries has failed. */
final class CudaException extends RuntimeException {
  final int status;
  final boolean outOfMemory;

  CudaException(String message, int status, boolean outOfMemory) {
    super(message);
    this.status = status;
    this.outOfMemory = outOfMemory;
  }
}
