package dev.espalier.cuda.internal.launch;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import dev.espalier.cuda.internal.driver.CudaException;
import dev.espalier.cuda.internal.driver.Device;
import dev.espalier.cuda.internal.driver.Driver;
import dev.espalier.cuda.internal.kernels.Grid;
import dev.espalier.cuda.internal.kernels.KernelSource;
import dev.espalier.cuda.internal.memory.Arguments;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Launches kernels, and compiles each that no earlier run has. */
public final class Launcher {
  /** The most bytes of arguments that every GPU takes. */
  public static final int ARGUMENT_BYTES = 4096;

  private static final Set<Integer> BAD_IMAGE =
      Set.of(
          Driver.CUDA_ERROR_INVALID_IMAGE,
          Driver.CUDA_ERROR_NO_BINARY_FOR_GPU,
          Driver.CUDA_ERROR_INVALID_PTX,
          Driver.CUDA_ERROR_UNSUPPORTED_PTX_VERSION);

  private final Device device;
  private final KernelCompiler compiler;
  private final KernelCache cache;
  private final Map<KernelSource, Long> functions = new HashMap<>();

  /** The driver has copied the arguments by the time a launch returns. */
  private final Memory argument = new Memory(ARGUMENT_BYTES);

  public Launcher(Device device, KernelCompiler compiler, KernelCache cache) {
    this.device = device;
    this.compiler = compiler;
    this.cache = cache;
    device.onClose(argument::close);
  }

  public void launch(KernelSource source, Grid grid, Arguments arguments) {
    long function = functions.computeIfAbsent(source, this::load);
    int[] words = arguments.words();
    argument.write(0, words, 0, words.length);
    device.driver.cuLaunchKernel(
        function,
        grid.rowBlocks(),
        grid.columnBlocks(),
        1,
        grid.lanes(),
        grid.slots(),
        1,
        0,
        device.stream,
        new long[] {Pointer.nativeValue(argument)},
        0);
  }

  private long load(KernelSource source) {
    long module = module(source.text());
    device.onClose(() -> device.driver.cuModuleUnload(module));
    return Device.result(out -> device.driver.cuModuleGetFunction(out, module, KernelSource.ENTRY));
  }

  private long module(String source) {
    Optional<byte[]> kept = cache.get(source);
    try {
      if (kept.isPresent()) {
        return Device.result(out -> device.driver.cuModuleLoadData(out, kept.get()));
      }
    } catch (CudaException e) {
      if (!BAD_IMAGE.contains(e.status)) {
        throw e;
      }
    }
    byte[] image = compiler.compile(source);
    cache.put(source, image);
    return Device.result(out -> device.driver.cuModuleLoadData(out, image));
  }
}
