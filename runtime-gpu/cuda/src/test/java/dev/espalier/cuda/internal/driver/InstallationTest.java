package dev.espalier.cuda.internal.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InstallationTest {
  @TempDir Path folder;

  @Test
  void theLinkersCacheCountsAfterTheFolders() throws IOException {
    Files.writeString(
        folder.resolve("cache"), "\0libcuda.so.1\0libnvrtc.so.12.4\0libcublas.so.12\0");
    Path own = Files.createFile(folder.resolve("libcublas.so.12"));
    assertThat(installation(false).driver()).isEqualTo("libcuda.so.1");
    assertThat(installation(false).cublas(List.of(13, 12))).isEqualTo(own.toString());
    assertThatThrownBy(() -> installation(false).nvrtc(List.of(13, 12)))
        .hasMessageStartingWith(
            "NVRTC (libnvrtc.so.13 or libnvrtc.so.12) was not found; install CUDA Toolkit 13");
  }

  @Test
  void theFirstVersionThatIsInstalledIsTaken() throws IOException {
    Path older = Files.createFile(folder.resolve("nvrtc64_120_0.dll"));
    Path newer = Files.createFile(folder.resolve("nvrtc64_130_0.dll"));
    assertThat(installation(true).nvrtc(List.of(13, 12))).containsExactly(newer.toString());
    assertThat(installation(true).nvrtc(List.of(12))).containsExactly(older.toString());
  }

  @Test
  void theBuiltInsBesideNvrtcAreLoadedBeforeIt() throws IOException {
    Path nvrtc = Files.createFile(folder.resolve("libnvrtc.so.13"));
    Path builtIns = Files.createFile(folder.resolve("libnvrtc-builtins.so.13.1"));
    Files.createFile(folder.resolve("libnvrtc-builtins_static.a"));
    assertThat(installation(false).nvrtc(List.of(13)))
        .containsExactly(builtIns.toString(), nvrtc.toString());
  }

  private Installation installation(boolean windows) {
    return new Installation(List.of(folder), folder.resolve("cache"), windows);
  }
}
