package dev.espalier.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class ArchitectureTest {
  private static final Path ROOT = Path.of("../..");
  private static final Pattern MODULE = Pattern.compile("<module>(.+?)</module>");
  private static final JavaClasses MAIN_CODE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("/it-tests/"))
          .withImportOption(location -> !location.contains("/internal/lucene/"))
          .importPackages("dev.espalier");

  @ParameterizedTest
  @EnumSource
  void holds(Rule rule) {
    rule.check(MAIN_CODE);
  }

  @ParameterizedTest
  @MethodSource("modules")
  void coversEveryClassOf(String module) throws IOException {
    Path sources = ROOT.resolve(module).resolve("src/main/java");
    try (Stream<Path> files = Files.walk(sources)) {
      List<String> classes =
          files
              .map(file -> sources.relativize(file).toString().replace(File.separatorChar, '.'))
              .filter(name -> name.endsWith(".java") && !name.endsWith("-info.java"))
              .map(name -> name.substring(0, name.lastIndexOf('.')))
              .toList();
      assertThat(classes)
          .as("the rules see %s only if cli or it-tests/architecture depends on it", module)
          .allMatch(MAIN_CODE::contain);
    }
  }

  static Stream<String> allModules() throws IOException {
    return MODULE
        .matcher(Files.readString(ROOT.resolve("pom.xml")))
        .results()
        .map(match -> match.group(1));
  }

  static Stream<String> modules() throws IOException {
    return allModules()
        .filter(module -> !module.startsWith("it-tests/"))
        .filter(module -> Files.isDirectory(ROOT.resolve(module).resolve("src/main/java")));
  }
}
