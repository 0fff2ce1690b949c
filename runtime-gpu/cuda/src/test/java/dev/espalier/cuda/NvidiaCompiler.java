package dev.espalier.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.espalier.api.BadInputException;
import dev.espalier.cuda.internal.driver.Installation;
import dev.espalier.cuda.internal.driver.Nvrtc;
import dev.espalier.cuda.internal.kernels.KernelSource;
import dev.espalier.cuda.internal.launch.KernelCompiler;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The real NVRTC, through the runtime's own binding, or else nvcc. Neither needs a GPU. */
final class NvidiaCompiler {
  private static final String ELF = "\177ELF";

  private NvidiaCompiler() {}

  static void assertCompiles(List<String> sources, List<Integer> architectures, Path folder)
      throws IOException {
    Optional<Nvrtc> nvrtc = nvrtc();
    Optional<Path> nvcc = Tools.find("nvcc");
    assumeTrue(nvrtc.isPresent() || nvcc.isPresent(), "neither NVRTC nor nvcc is installed");
    // One run of the compiler for all, in which each kernel sees only its own source.
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < sources.size(); i++) {
      all.append(
          "namespace n%d {\n%s}\n"
              .formatted(i, sources.get(i).replace(KernelSource.ENTRY, entry(i))));
    }
    Files.writeString(folder.resolve("all.cu"), all);
    architectures.parallelStream()
        .map(
            each ->
                nvrtc.isPresent()
                    ? new KernelCompiler(nvrtc.get(), each).compile(all.toString())
                    : withNvcc(nvcc.get(), each, folder))
        .map(cubin -> new String(cubin, StandardCharsets.ISO_8859_1))
        .forEach(
            image -> {
              assertThat(image.substring(0, ELF.length())).isEqualTo(ELF);
              assertThat(IntStream.range(0, sources.size()))
                  .allMatch(i -> image.contains(".text." + entry(i)));
            });
    System.out.printf(
        "%s compiled %d kernels for %s%n",
        nvrtc.isPresent() ? "NVRTC" : "nvcc", sources.size(), architectures);
  }

  private static String entry(int number) {
    return "kernel_" + number + "_";
  }

  private static byte[] withNvcc(Path nvcc, int architecture, Path folder) {
    String target = "sm_" + architecture;
    try {
      Tools.run(
          folder, List.of(nvcc.toString(), "-cubin", "-arch=" + target, "all.cu", "-o", target));
      return Files.readAllBytes(folder.resolve(target));
    } catch (IOException | InterruptedException e) {
      throw new AssertionError("nvcc did not finish", e);
    }
  }

  private static Optional<Nvrtc> nvrtc() {
    Installation machine = Installation.ofThisMachine();
    List<Path> real =
        machine.folders().stream()
            .filter(folder -> !folder.equals(Path.of(StandIn.file(""))))
            .toList();
    try {
      return Optional.of(
          Nvrtc.load(new Installation(real, machine.linkerCache(), false).nvrtc(List.of(13, 12))));
    } catch (BadInputException absent) {
      return Optional.empty();
    }
  }
}
