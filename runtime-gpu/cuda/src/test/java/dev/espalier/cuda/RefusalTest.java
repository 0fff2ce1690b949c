package dev.espalier.cuda;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.cuda.internal.driver.Installation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the runtime says on a machine where CUDA cannot start. */
class RefusalTest {
  @TempDir Path folder;

  @Test
  void withNoDriverTheRuntimeSaysWhyAndWhatToDo() {
    assertThatThrownBy(() -> new CudaRuntime(installation(false)))
        .isInstanceOf(BadInputException.class)
        .hasMessage(
            "there is no NVIDIA driver (libcuda.so.1 was not found); install one, or choose the runtime simd");
  }

  @Test
  void aDriverThatCannotBeLoadedIsRefusedInOneLine() throws IOException {
    Files.writeString(folder.resolve("nvcuda.dll"), "not a library");
    assertThatThrownBy(() -> new CudaRuntime(installation(true)))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching("CUDA cannot start \\(.*nvcuda.dll.*\\); check the driver .*");
  }

  private Installation installation(boolean windows) {
    return new Installation(List.of(folder), folder.resolve("cache"), windows);
  }
}
