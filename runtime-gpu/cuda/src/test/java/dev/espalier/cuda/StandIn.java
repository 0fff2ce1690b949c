package dev.espalier.cuda;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import dev.espalier.cuda.internal.launch.KernelCache;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Puts the stand-in for the CUDA libraries where the runtime finds it, and fails a test that leaks.
 * With {@code -Dgpu}, a test that needs the stand-in itself is skipped.
 */
class StandIn implements BeforeEachCallback, AfterEachCallback {
  static final boolean REAL_GPU = Boolean.getBoolean("gpu");

  static final Path CACHE = Path.of("target", "kernel-cache");

  private static final Path SOURCES = Path.of("src/test/resources/stand-in");
  private static final String DRIVER = "libcuda.so.1";

  private static Path folder;
  private static NativeLibrary library;

  /** For tests that run on a real GPU as well. */
  static final class UnlessOnGpu extends StandIn {
    @Override
    public void beforeEach(ExtensionContext context) throws IOException, InterruptedException {
      if (REAL_GPU) {
        emptyCache();
      } else {
        super.beforeEach(context);
      }
    }
  }

  @Override
  public void beforeEach(ExtensionContext context) throws IOException, InterruptedException {
    assumeFalse(REAL_GPU, "this test needs the stand-in, which cannot be loaded beside the driver");
    assumeTrue(
        Platform.isLinux() && Tools.find("g++").isPresent(), "the stand-in needs Linux and g++");
    if (library == null) {
      folder = build();
      library = NativeLibrary.getInstance(folder.resolve(DRIVER).toString());
      System.setProperty(
          "java.library.path",
          folder + File.pathSeparator + System.getProperty("java.library.path"));
    }
    library.getFunction("standInReset").invokeVoid(new Object[0]);
    emptyCache();
  }

  /** Keeps compiled kernels out of the user's cache, and forgets those so far. */
  static void emptyCache() throws IOException {
    System.setProperty(KernelCache.FOLDER, CACHE.toString());
    if (Files.exists(CACHE)) {
      MoreFiles.deleteRecursively(CACHE, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  @Override
  public void afterEach(ExtensionContext context) {
    if (library != null) {
      assertThat(held()).as("what the test has not given back").isEmpty();
    }
  }

  static String file(String name) {
    return folder.resolve(name).toString();
  }

  static void set(String setting, long value) {
    library.getFunction("standInSet").invokeVoid(new Object[] {setting, value});
  }

  static long get(String counter) {
    return library.getFunction("standInGet").invokeLong(new Object[] {counter});
  }

  /** How much a counter rises during some work. */
  static long count(String counter, Runnable work) {
    long before = get(counter);
    work.run();
    return get(counter) - before;
  }

  static List<String> held() {
    return text("standInHeld").lines().toList();
  }

  /** What the latest kernel to fail did wrong. */
  static String fault() {
    return text("standInFault");
  }

  /** The sources that have been compiled since the last call. */
  static List<String> compiledSources() throws IOException {
    List<String> sources = new ArrayList<>();
    for (String file : text("standInCompiledFiles").lines().distinct().toList()) {
      sources.add(Files.readString(Path.of(file)));
    }
    return sources;
  }

  static void forgetCompiledFiles() {
    if (library != null) {
      text("standInCompiledFiles");
    }
  }

  private static String text(String function) {
    return library.getFunction(function).invokeString(new Object[0], false);
  }

  /** The folder is named after the sources, so that a later run can use what it holds. */
  private static Path build() throws IOException, InterruptedException {
    Map<Path, String> sources = new TreeMap<>();
    try (Stream<Path> files = Files.list(SOURCES)) {
      for (Path file : files.toList()) {
        sources.put(file.getFileName(), Files.readString(file));
      }
    }
    Path target =
        Path.of("target", "stand-in-" + Integer.toHexString(sources.hashCode())).toAbsolutePath();
    if (!Files.exists(target.resolve("libcublas.so.12"))) {
      Files.createDirectories(target);
      for (Map.Entry<Path, String> source : sources.entrySet()) {
        Files.writeString(target.resolve(source.getKey()), source.getValue());
      }
      // A fortified longjmp refuses to move between stacks. Under the driver's own soname, the real
      // NVRTC would take the stand-in for the driver, and crash.
      String command =
          "g++ -std=c++17 -O2 -shared -fPIC -U_FORTIFY_SOURCE -fvisibility=hidden stand-in.cpp -ldl";
      Tools.run(target, List.of((command + " -Wl,-soname,libstand-in.so -o " + DRIVER).split(" ")));
      for (String name :
          List.of("libnvrtc.so.13", "libcublas.so.13", "libnvrtc.so.12", "libcublas.so.12")) {
        Files.createSymbolicLink(target.resolve(name), Path.of(DRIVER));
      }
    }
    return target;
  }
}
