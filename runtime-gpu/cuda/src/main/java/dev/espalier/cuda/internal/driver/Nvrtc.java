package dev.espalier.cuda.internal.driver;

import java.util.List;

/** What is used of {@code nvrtc.h}. See {@link Binding} for the types. */
public interface Nvrtc {
  static Nvrtc load(List<String> files) {
    return Binding.of(Nvrtc.class, files, Binding.NEVER, Binding.namedBy("nvrtcGetErrorString"));
  }

  void nvrtcVersion(int[] major, int[] minor);

  void nvrtcGetNumSupportedArchs(int[] count);

  void nvrtcGetSupportedArchs(int[] architectures);

  void nvrtcCreateProgram(
      long[] program, String source, String name, int headerCount, long headers, long headerNames);

  void nvrtcCompileProgram(long program, int optionCount, String[] options);

  void nvrtcGetProgramLogSize(long program, long[] size);

  void nvrtcGetProgramLog(long program, byte[] log);

  void nvrtcGetCUBINSize(long program, long[] size);

  void nvrtcGetCUBIN(long program, byte[] cubin);

  void nvrtcGetPTXSize(long program, long[] size);

  void nvrtcGetPTX(long program, byte[] ptx);

  void nvrtcDestroyProgram(long[] program);
}
