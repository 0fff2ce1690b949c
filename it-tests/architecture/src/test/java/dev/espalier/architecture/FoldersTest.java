package dev.espalier.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FoldersTest {
  private static final Path ROOT = Path.of("../..");
  private static final int MOST_CLASSES = 25;

  @Test
  void noFolderOutsideTheApiIsCrowded() throws IOException {
    Map<Path, Long> crowded = classesByFolder("src/main/java", "src/test/java");
    assertThat(crowded).hasSizeGreaterThan(100);
    crowded.keySet().removeIf(folder -> folder.startsWith(ROOT.resolve("api")));
    crowded.values().removeIf(classes -> classes <= MOST_CLASSES);

    assertThat(crowded).as("folders to split by job").isEmpty();
  }

  @Test
  void everyPackageSaysWhatItIsFor() throws IOException {
    assertThat(classesByFolder("src/main/java").keySet())
        .isNotEmpty()
        .allSatisfy(
            folder -> assertThat(folder.resolve("package-info.java")).content().startsWith("/**"));
  }

  private static Map<Path, Long> classesByFolder(String... roots) throws IOException {
    Map<Path, Long> classes = new TreeMap<>();
    for (String module : ArchitectureTest.allModules().toList()) {
      for (String root : List.of(roots)) {
        Path sources = ROOT.resolve(module).resolve(root);
        try (Stream<Path> files =
            Files.isDirectory(sources) ? Files.walk(sources) : Stream.empty()) {
          classes.putAll(
              files
                  .filter(file -> file.getFileName().toString().matches("\\w+\\.java"))
                  .collect(Collectors.groupingBy(Path::getParent, Collectors.counting())));
        }
      }
    }
    return classes;
  }
}
