package dev.espalier.cuda.internal.driver;

import dev.espalier.api.BadInputException;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the user's CUDA libraries. It only looks at files, so that a machine without them is
 * refused before JNA has loaded.
 *
 * @param linkerCache the file that lists what the system's linker finds by name alone
 */
public record Installation(List<Path> folders, Path linkerCache, boolean windows) {
  public static final String OR_THE_CPU = ", or choose the runtime simd";

  private static final String BUILT_INS =
      "libnvrtc-builtins\\.so\\.\\d+\\.\\d+|nvrtc-builtins64_\\d+\\.dll";

  public static Installation ofThisMachine() {
    // Java puts LD_LIBRARY_PATH on this path, and on Windows PATH and the system's folders.
    List<String> names =
        new ArrayList<>(
            List.of(System.getProperty("java.library.path", "").split(File.pathSeparator)));
    for (String home :
        Arrays.asList(System.getenv("CUDA_HOME"), System.getenv("CUDA_PATH"), "/usr/local/cuda")) {
      if (home != null) {
        Stream.of("/lib64", "/lib", "/bin/x64", "/bin").forEach(folder -> names.add(home + folder));
      }
    }
    return new Installation(
        names.stream().flatMap(Installation::absolute).toList(),
        Path.of("/etc/ld.so.cache"),
        System.getProperty("os.name", "").startsWith("Windows"));
  }

  /** A relative entry would load code from whichever folder the user happens to be in. */
  private static Stream<Path> absolute(String name) {
    try {
      return Stream.of(Path.of(name)).filter(Path::isAbsolute);
    } catch (InvalidPathException e) {
      return Stream.empty();
    }
  }

  public String driver() {
    String name = windows ? "nvcuda.dll" : "libcuda.so.1";
    return find(name)
        .orElseThrow(
            () ->
                new BadInputException(
                    "there is no NVIDIA driver ("
                        + name
                        + " was not found); install one"
                        + OR_THE_CPU));
  }

  /**
   * NVRTC of the first of these CUDA versions that has it, after the built-ins beside it. It opens
   * those by name alone, which fails outside the linker's path unless they are loaded already.
   */
  public List<String> nvrtc(List<Integer> versions) {
    String nvrtc = first("NVRTC", windows ? "nvrtc64_#0_0.dll" : "libnvrtc.so.#", versions);
    File folder = new File(nvrtc).getParentFile();
    File[] builtIns =
        folder == null
            ? null
            : folder.listFiles(file -> file.isFile() && file.getName().matches(BUILT_INS));
    return Stream.concat(
            Stream.ofNullable(builtIns).flatMap(Arrays::stream).map(File::toString).sorted(),
            Stream.of(nvrtc))
        .toList();
  }

  public String cublas(List<Integer> versions) {
    return first("cuBLAS", windows ? "cublas64_#.dll" : "libcublas.so.#", versions);
  }

  private String first(String library, String pattern, List<Integer> versions) {
    List<String> names =
        versions.stream().map(version -> pattern.replace("#", version.toString())).toList();
    return names.stream()
        .flatMap(name -> find(name).stream())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    library
                        + " ("
                        + String.join(" or ", names)
                        + ") was not found; install CUDA Toolkit "
                        + versions.get(0)
                        + " and set CUDA_HOME to its folder"
                        + OR_THE_CPU));
  }

  private Optional<String> find(String name) {
    return folders.stream()
        .map(folder -> folder.resolve(name))
        .filter(Files::isRegularFile)
        .map(Path::toString)
        .findFirst()
        .or(() -> Optional.of(name).filter(this::isKnownToLinker));
  }

  private boolean isKnownToLinker(String name) {
    try {
      return Files.readString(linkerCache, StandardCharsets.ISO_8859_1).contains(name + '\0');
    } catch (IOException e) {
      return false;
    }
  }
}
