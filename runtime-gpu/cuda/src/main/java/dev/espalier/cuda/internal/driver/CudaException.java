package dev.espalier.cuda.internal.driver;

/** A call to one of the CUDA libraries has failed. */
public final class CudaException extends RuntimeException {
  public final int status;
  public final boolean outOfMemory;

  public CudaException(String message, int status, boolean outOfMemory) {
    super(message);
    this.status = status;
    this.outOfMemory = outOfMemory;
  }
}
