package dev.espalier.cuda.internal.launch;

import com.sun.jna.Native;
import dev.espalier.api.BadInputException;
import dev.espalier.cuda.internal.driver.CudaException;
import dev.espalier.cuda.internal.driver.Device;
import dev.espalier.cuda.internal.driver.Installation;
import dev.espalier.cuda.internal.driver.Nvrtc;
import java.util.Arrays;
import java.util.function.BiConsumer;

/** Compiles CUDA C for one kind of GPU. */
public final class KernelCompiler {
  private final Nvrtc nvrtc;
  private final int target;

  /**
   * Machine code loads on any driver of the same major version. PTX needs a driver as new as NVRTC,
   * and so serves only for a GPU that NVRTC does not know.
   */
  private final boolean machineCode;

  public KernelCompiler(Nvrtc nvrtc, int architecture) {
    this.nvrtc = nvrtc;
    int[] supported = new int[Device.integer(nvrtc::nvrtcGetNumSupportedArchs)];
    nvrtc.nvrtcGetSupportedArchs(supported);
    target =
        Arrays.stream(supported)
            .filter(each -> each <= architecture)
            .max()
            .orElseThrow(
                () ->
                    new BadInputException(
                        "the GPU (sm_"
                            + architecture
                            + ") is too old for this NVRTC; use a newer GPU"
                            + Installation.OR_THE_CPU));
    machineCode = target == architecture;
  }

  /** All that an image depends on, beside its source. */
  public String description() {
    int[] minor = new int[1];
    int major = Device.integer(out -> nvrtc.nvrtcVersion(out, minor));
    return "NVRTC " + major + "." + minor[0] + ", " + architecture();
  }

  private String architecture() {
    return (machineCode ? "sm_" : "compute_") + target;
  }

  /** Returns an image for the driver to load. */
  public byte[] compile(String source) {
    long program =
        Device.result(out -> nvrtc.nvrtcCreateProgram(out, source, "espalier.cu", 0, 0, 0));
    try {
      build(program);
      return machineCode
          ? fetch(program, nvrtc::nvrtcGetCUBINSize, nvrtc::nvrtcGetCUBIN)
          : fetch(program, nvrtc::nvrtcGetPTXSize, nvrtc::nvrtcGetPTX);
    } finally {
      nvrtc.nvrtcDestroyProgram(new long[] {program});
    }
  }

  private void build(long program) {
    String[] options = {"--gpu-architecture=" + architecture()};
    try {
      nvrtc.nvrtcCompileProgram(program, options.length, options);
    } catch (CudaException e) {
      byte[] log = fetch(program, nvrtc::nvrtcGetProgramLogSize, nvrtc::nvrtcGetProgramLog);
      throw new CudaException(
          e.getMessage() + ": " + Native.toString(log).strip(), e.status, false);
    }
  }

  private static byte[] fetch(
      long program, BiConsumer<Long, long[]> size, BiConsumer<Long, byte[]> contents) {
    byte[] bytes = new byte[Math.toIntExact(Device.result(out -> size.accept(program, out)))];
    contents.accept(program, bytes);
    return bytes;
  }
}
