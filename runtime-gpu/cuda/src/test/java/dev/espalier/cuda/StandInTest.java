package dev.espalier.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.runtime.Matrix;
import dev.espalier.cuda.internal.driver.Cublas;
import dev.espalier.cuda.internal.driver.CudaException;
import dev.espalier.cuda.internal.driver.Device;
import dev.espalier.cuda.internal.driver.Driver;
import dev.espalier.cuda.internal.driver.Nvrtc;
import dev.espalier.cuda.internal.kernels.Grid;
import dev.espalier.cuda.internal.kernels.KernelSource;
import dev.espalier.cuda.internal.launch.KernelCache;
import dev.espalier.cuda.internal.launch.KernelCompiler;
import dev.espalier.cuda.internal.launch.Launcher;
import dev.espalier.cuda.internal.memory.Arguments;
import dev.espalier.cuda.internal.memory.DeviceBuffer;
import dev.espalier.cuda.internal.memory.MemoryPool;
import dev.espalier.cuda.internal.memory.Transfers;
import java.util.List;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The other tests mean little unless the stand-in refuses what a GPU would. */
@ExtendWith(StandIn.class)
class StandInTest {
  private static final int SIZE = 128;

  private Device device;
  private Driver driver;
  private Launcher launcher;
  private Matrix row;

  @BeforeEach
  void open() {
    driver = Driver.load(StandIn.file("libcuda.so.1"));
    device = new Device(driver);
    launcher =
        new Launcher(
            device,
            new KernelCompiler(
                Nvrtc.load(List.of(StandIn.file("libnvrtc.so.13"))), device.architecture),
            KernelCache.ofThisUser("the stand-in"));
    row = Matrix.dense(new MemoryPool(device).allocate(SIZE), 0, 1, SIZE);
  }

  @AfterEach
  void close() {
    device.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.row.data[j + 1] = 1;                                     | an access outside device memory",
        "a.row.data[j] = ((float*) 64)[j];                          | an access outside device memory",
        "a.row.data[j / 2] = 1;                                     | a race between threads",
        "a.row.data[j] = a.row.data[(j + 1) % 64 + j / 64 * 64];    | a race between threads",
        "a.row.data[j] = 1; __syncthreads(); a.row.data[j ^ 64] = 2; | a race between threads",
        "__shared__ float s[1]; s[0] = j; a.row.data[j] = s[0];     | a race between threads",
        "if (j % 2) __syncthreads();                                | a barrier that some threads never reach"
      })
  void aKernelsFaultShowsAtTheNextWait(String statements, String fault) {
    launch(statements, new Grid(1, 2, 64, 1));
    assertThatThrownBy(device::await)
        .hasMessageMatching(
            "cuStreamSynchronize returned CUDA_ERROR_(ILLEGAL_ADDRESS|LAUNCH_FAILED)");
    assertThat(StandIn.fault()).isEqualTo(fault);
    assertThatThrownBy(device::close).isInstanceOf(CudaException.class);
  }

  @Test
  void aBarrierOrdersTheThreadsOfABlock() {
    launch(
        "a.row.data[j] = j; __syncthreads(); float v = a.row.data[127 - j]; __syncthreads(); a.row.data[j] = v;",
        new Grid(1, 1, SIZE, 1));
    assertThat(new Transfers(device).download(DeviceBuffer.address(row), SIZE))
        .startsWith(127, 126)
        .endsWith(1, 0);
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 32, 1", "1, 65536, 32, 1", "1, 1, 0, 1", "1, 1, 1025, 1", "1, 1, 64, 32"})
  void anIllegalLaunchSizeIsRefused(int rowBlocks, int columnBlocks, int lanes, int slots) {
    assertThatThrownBy(() -> launch("", new Grid(rowBlocks, columnBlocks, lanes, slots)))
        .hasMessage("cuLaunchKernel returned CUDA_ERROR_INVALID_VALUE");
  }

  @Test
  void badPointersAndCopiesOutOfRangeAreRefused() {
    Transfers transfers = new Transfers(device);
    long address = DeviceBuffer.address(row);
    transfers.upload(new int[SIZE], address);
    List<Runnable> misuses =
        List.of(
            () -> transfers.upload(new int[SIZE + 1], address),
            () -> transfers.download(address + Float.BYTES, SIZE),
            () -> transfers.download(64, 1),
            () -> driver.cuMemcpyHtoDAsync_v2(address, address, Float.BYTES, device.stream),
            () -> driver.cuMemsetD32Async(address, 0, SIZE + 1, device.stream),
            () -> driver.cuMemFree_v2(address + Float.BYTES));
    misuses.forEach(
        misuse -> assertThatThrownBy(misuse::run).hasMessageEndingWith("CUDA_ERROR_INVALID_VALUE"));
  }

  @Test
  void aProductOutOfRangeIsRefused() {
    Cublas cublas = Cublas.load(StandIn.file("libcublas.so.13"));
    long handle = Device.result(cublas::cublasCreate_v2);
    cublas.cublasSetStream_v2(handle, device.stream);
    long at = DeviceBuffer.address(row);
    float[] one = {1};
    IntConsumer withStride =
        stride ->
            cublas.cublasSgemm_v2(handle, 0, 0, 2, 2, 2, one, at, stride, at, 2, one, at + 64, 2);
    withStride.accept(SIZE - 2);
    assertThatThrownBy(() -> withStride.accept(SIZE - 1))
        .hasMessageEndingWith("CUBLAS_STATUS_INVALID_VALUE");
    assertThatThrownBy(() -> withStride.accept(1))
        .hasMessageEndingWith("CUBLAS_STATUS_INVALID_VALUE");
    cublas.cublasDestroy_v2(handle);
  }

  @Test
  void aCallOutsideTheContextIsRefused() {
    driver.cuCtxSetCurrent(0);
    assertThatThrownBy(device::await).hasMessageEndingWith("CUDA_ERROR_INVALID_CONTEXT");
  }

  @Test
  void whatIsNotGivenBackIsCounted() {
    launch("", new Grid(1, 1, 1, 1));
    assertThat(StandIn.held())
        .containsExactlyInAnyOrder("context", "stream", "module", "device memory");
  }

  @Test
  void aCompilersComplaintIsPassedOn() {
    assertThatThrownBy(() -> launch("undeclared();", new Grid(1, 1, 1, 1)))
        .hasMessageContainingAll("NVRTC_ERROR_COMPILATION", "undeclared");
  }

  private void launch(String statements, Grid grid) {
    String part =
        "struct Part$ { Rows row; };\nDEVICE void part$(const Part$& a, int, int) { EACH_COLUMN(j, %d) { %s } }\n"
            .formatted(SIZE, statements);
    launcher.launch(
        new KernelSource(List.of(part), false, false, false),
        grid,
        new Arguments().integer(0).integer(1).wide(0).wide(0).rows(row));
  }
}
