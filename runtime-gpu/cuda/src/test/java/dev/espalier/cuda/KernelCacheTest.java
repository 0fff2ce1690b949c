package dev.espalier.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.cuda.internal.launch.KernelCache;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A runtime runs one kernel as it starts, which these tests count the compilations of. */
@ExtendWith(StandIn.class)
class KernelCacheTest {
  @ParameterizedTest
  @CsvSource({"version, 13010", "nvrtc minor, 1", "architecture, 89"})
  void aKernelIsCompiledOnceForEachToolchain(String setting, int other) {
    assertThat(compilations()).isOne();
    assertThat(compilations()).isZero();
    StandIn.set(setting, other);
    assertThat(compilations()).isOne();
    assertThat(compilations()).isZero();
  }

  @Test
  void aDamagedEntryIsReplaced() throws IOException {
    compilations();
    Path entry;
    try (Stream<Path> files = Files.list(StandIn.CACHE)) {
      entry = files.findAny().orElseThrow();
    }
    byte[] whole = Files.readAllBytes(entry);
    byte[] changed = whole.clone();
    changed[whole.length - 1] ^= 1;
    for (byte[] damaged : new byte[][] {{}, Arrays.copyOf(whole, whole.length - 1), changed}) {
      Files.write(entry, damaged);
      assertThat(compilations()).isOne();
      assertThat(entry).hasBinaryContent(whole);
    }
  }

  @Test
  void aFolderThatCannotBeWrittenCostsOnlyTime(@TempDir Path folder) throws IOException {
    Path file = Files.createFile(folder.resolve("file"));
    System.setProperty(KernelCache.FOLDER, file.resolve("kernels").toString());
    assertThat(compilations()).isOne();
    assertThat(compilations()).isOne();
  }

  private static long compilations() {
    return StandIn.count("compilations", () -> new CudaRuntime().close());
  }
}
