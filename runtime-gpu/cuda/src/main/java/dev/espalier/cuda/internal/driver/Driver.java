package dev.espalier.cuda.internal.driver;

import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.List;

/** What is used of {@code cuda.h}, by exported name. See {@link Binding} for the types. */
public interface Driver {
  int CUDA_ERROR_OUT_OF_MEMORY = 2;
  int CUDA_ERROR_NO_DEVICE = 100;
  int CUDA_ERROR_INVALID_IMAGE = 200;
  int CUDA_ERROR_NO_BINARY_FOR_GPU = 209;
  int CUDA_ERROR_INVALID_PTX = 218;
  int CUDA_ERROR_UNSUPPORTED_PTX_VERSION = 222;
  int CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MAJOR = 75;
  int CU_DEVICE_ATTRIBUTE_COMPUTE_CAPABILITY_MINOR = 76;
  int CU_STREAM_NON_BLOCKING = 1;

  static Driver load(String file) {
    return Binding.of(Driver.class, List.of(file), CUDA_ERROR_OUT_OF_MEMORY, Driver::errorName);
  }

  private static String errorName(NativeLibrary library, int status) {
    long[] name = new long[1];
    boolean known =
        library.getFunction("cuGetErrorName").invokeInt(new Object[] {status, name}) == 0;
    return known ? new Pointer(name[0]).getString(0) : "error " + status;
  }

  void cuInit(int flags);

  void cuDriverGetVersion(int[] version);

  void cuDeviceGet(int[] device, int ordinal);

  void cuDeviceGetAttribute(int[] value, int attribute, int device);

  void cuDevicePrimaryCtxRetain(long[] context, int device);

  void cuDevicePrimaryCtxRelease_v2(int device);

  void cuCtxSetCurrent(long context);

  void cuStreamCreate(long[] stream, int flags);

  void cuStreamSynchronize(long stream);

  void cuStreamDestroy_v2(long stream);

  void cuMemGetInfo_v2(long[] free, long[] total);

  void cuMemAlloc_v2(long[] address, long bytes);

  void cuMemFree_v2(long address);

  void cuMemAllocHost_v2(long[] host, long bytes);

  void cuMemFreeHost(long host);

  void cuMemcpyHtoDAsync_v2(long target, long host, long bytes, long stream);

  void cuMemcpyDtoHAsync_v2(long host, long source, long bytes, long stream);

  void cuMemsetD32Async(long target, int value, long count, long stream);

  void cuModuleLoadData(long[] module, byte[] image);

  void cuModuleGetFunction(long[] function, long module, String name);

  void cuModuleUnload(long module);

  void cuLaunchKernel(
      long function,
      int gridX,
      int gridY,
      int gridZ,
      int blockX,
      int blockY,
      int blockZ,
      int sharedBytes,
      long stream,
      long[] parameters,
      long extra);
}
