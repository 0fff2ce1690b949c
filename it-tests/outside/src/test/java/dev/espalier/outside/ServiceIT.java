package dev.espalier.outside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The least that an application needs: the API, core, one runtime, one cell and one task. */
class ServiceIT {
  private static final Path TARGET = Path.of("target/examples/example-service/target");
  private static final Path LIBRARIES = TARGET.resolve("dependency");
  private static final Path SHADED = TARGET.resolve("service.jar");
  private static final String MAIN = "org.example.service.Reviews";
  private static final String CLASS_PATH =
      TARGET.resolve("classes") + File.pathSeparator + LIBRARIES + File.separator + "*";

  @TempDir Path folder;

  @Test
  void itIsSmallAndHoldsNothingNative() throws IOException {
    try (Stream<Path> jars = Files.list(LIBRARIES);
        JarFile all = new JarFile(SHADED.toFile())) {
      assertThat(jars.mapToLong(jar -> jar.toFile().length()).sum()).isBetween(1L, 10_000_000L);
      assertThat(all.stream().map(JarEntry::getName))
          .contains("dev/espalier/simd/SimdRuntime.class")
          .noneMatch(name -> name.matches(".*\\.(so|dll|dylib|jnilib)(\\.\\d+)*"));
    }
  }

  @Test
  void itRunsOnThatClassPath() throws Exception {
    assertServes(Java.run(folder, Java.VECTORS, "-cp", CLASS_PATH, MAIN, folder.resolve("model")));
  }

  @Test
  void itRunsOnTheModulePath() throws Exception {
    assertServes(
        Java.run(
            folder,
            Java.VECTORS + ",ALL-MODULE-PATH",
            "-p",
            LIBRARIES,
            "-cp",
            TARGET.resolve("classes"),
            MAIN,
            folder.resolve("model")));
  }

  @Test
  void itRunsAsOneJar() throws Exception {
    assertServes(Java.run(folder, Java.VECTORS, "-jar", SHADED, folder.resolve("model")));
  }

  @ParameterizedTest
  @CsvSource({
    "-Xshare:auto, start Java with --add-modules jdk.incubator.vector",
    Java.VECTORS + ", the optimising compiler is off"
  })
  void whereVectorsWouldCrawlItFallsBackAndSaysWhy(String flag, String reason) throws Exception {
    Path logger =
        Path.of(
            Class.forName("org.slf4j.simple.SimpleLogger")
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
    Java run =
        Java.run(
            folder,
            flag,
            "-XX:TieredStopAtLevel=1",
            "-cp",
            CLASS_PATH + File.pathSeparator + logger,
            MAIN,
            folder.resolve("model"));
    assertServes(run);
    assertThat(run.err()).containsOnlyOnce(reason);
  }

  @Test
  void serviceFilesThatWereNotMergedAreNamedAsTheCause() throws Exception {
    Path jar = Files.copy(SHADED, folder.resolve("unmerged.jar"));
    try (FileSystem inside = FileSystems.newFileSystem(jar)) {
      Path services = inside.getPath("META-INF/services/dev.espalier.api.Plugin");
      Files.write(
          services,
          Files.readAllLines(services).stream().filter(line -> !line.contains("Lrn")).toList());
    }
    assertThat(Java.run(folder, "-jar", jar, folder.resolve("model")).err())
        .contains("no model 'lrn'", "merge META-INF/services");
  }

  private static void assertServes(Java run) {
    assertThat(run.result().lines()).containsExactly("bad", "good", "bad", "good");
  }
}
