package dev.espalier.cuda.internal.launch;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import dev.espalier.cuda.internal.driver.Device;
import dev.espalier.cuda.internal.kernels.Grid;
import dev.espalier.cuda.internal.kernels.KernelSource;
import dev.espalier.cuda.internal.memory.Arguments;
import java.util.HashMap;
import java.util.Map;

/** Launches kernels, and compiles each the first time. */
public final class Launcher {
  /** The most bytes of arguments that every GPU takes. */
  public static final int ARGUMENT_BYTES = 4096;

  private final Device device;
  private final KernelCompiler compiler;
  private final Map<KernelSource, Long> functions = new HashMap<>();

  /** The driver has copied the arguments by the time a launch returns. */
  private final Memory argument = new Memory(ARGUMENT_BYTES);

  public Launcher(Device device, KernelCompiler compiler) {
    this.device = device;
    this.compiler = compiler;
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
    byte[] image = compiler.compile(source.text());
    long module = Device.result(out -> device.driver.cuModuleLoadData(out, image));
    device.onClose(() -> device.driver.cuModuleUnload(module));
    return Device.result(out -> device.driver.cuModuleGetFunction(out, module, KernelSource.ENTRY));
  }
}
