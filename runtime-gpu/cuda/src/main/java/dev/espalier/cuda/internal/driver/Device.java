package dev.espalier.cuda.internal.driver;

import dev.espalier.api.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/** The first visible GPU, with a context and the one stream that orders all work on it. */
public final class Device implements AutoCloseable {
  private static final int OLDEST_CUDA = 12;
  private static final int NEWEST_CUDA = 13;

  /** CUDA 13 has no code for GPUs before this compute capability. */
  private static final int OLDEST_FOR_NEWEST = 75;

  public final Driver driver;

  /** The compute capability: 86 for 8.6. */
  public final int architecture;

  /** The version of CUDA that the driver is for: 12040 for 12.4. */
  public final int version;

  public final long stream;

  private final int driverVersion;
  private final long context;
  private final Deque<Runnable> releases = new ArrayDeque<>();
  private boolean open = true;

  public Device(Driver driver) {
    this.driver = driver;
    driver.cuInit(0);
    version = integer(driver::cuDriverGetVersion);
    driverVersion = version / 1000;
    if (driverVersion < OLDEST_CUDA) {
      throw new BadInputException(
          "the NVIDIA driver is for CUDA "
              + driverVersion
              + "; install one for CUDA "
              + OLDEST_CUDA
              + " or later"
              + Installation.OR_THE_CPU);
    }
    int device = integer(out -> driver.cuDeviceGet(out, 0));
    architecture =
        10 * attribute(device, Driver.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR)
            + attribute(device, Driver.CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR);
    context = result(out -> driver.cuDevicePrimaryCtxRetain(out, device));
    onClose(() -> driver.cuDevicePrimaryCtxRelease_v2(device));
    try {
      driver.cuCtxSetCurrent(context);
      stream = result(out -> driver.cuStreamCreate(out, Driver.CU_STREAM_NON_BLOCKING));
    } catch (CudaException e) {
      releases.pop().run();
      throw e;
    }
    onClose(() -> driver.cuStreamDestroy_v2(stream));
  }

  /** What a C function writes through its pointer. */
  public static long result(Consumer<long[]> call) {
    long[] out = new long[1];
    call.accept(out);
    return out[0];
  }

  public static int integer(Consumer<int[]> call) {
    int[] out = new int[1];
    call.accept(out);
    return out[0];
  }

  private int attribute(int device, int attribute) {
    return integer(out -> driver.cuDeviceGetAttribute(out, attribute, device));
  }

  /** The major versions of CUDA that suit both the driver and the GPU, best first. */
  public List<Integer> toolkits() {
    return driverVersion >= NEWEST_CUDA && architecture >= OLDEST_FOR_NEWEST
        ? List.of(NEWEST_CUDA, OLDEST_CUDA)
        : List.of(OLDEST_CUDA);
  }

  /** Lets this thread call the driver, whose current context belongs to each thread. */
  public void enter() {
    if (!open) {
      throw new IllegalStateException("the runtime has been closed");
    }
    driver.cuCtxSetCurrent(context);
  }

  /** Waits for all work so far. A kernel's fault is reported here. */
  public void await() {
    driver.cuStreamSynchronize(stream);
  }

  /** Releases run when the stream is idle, the latest first. */
  public void onClose(Runnable release) {
    releases.push(release);
  }

  /** Tries every release, and then throws the first failure. */
  @Override
  public void close() {
    if (!open) {
      return;
    }
    open = false;
    releases.push(this::await);
    releases.push(() -> driver.cuCtxSetCurrent(context));
    List<CudaException> failures = new ArrayList<>();
    while (!releases.isEmpty()) {
      try {
        releases.pop().run();
      } catch (CudaException e) {
        failures.add(e);
      }
    }
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }
}
