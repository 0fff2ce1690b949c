package dev.espalier.cli.internal.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.core.ComponentInfo;
import dev.espalier.core.Espalier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The published recipes take too long to run here, but must not name what does not exist. */
class ExamplesTest {
  static List<Path> recipes() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("..", "examples"))) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void namesOnlyInstalledComponentsAndTheirOptions(Path file) {
    Espalier espalier = Espalier.create();
    Recipe recipe = Recipe.read(file, Map.of("data", "data"));
    List<String> names = new ArrayList<>(recipe.models(List.of()));
    names.add(recipe.value("task", null).orElseThrow());
    recipe.value("model", null).ifPresent(names::add);

    assertThat(names)
        .hasSizeGreaterThan(1)
        .isSubsetOf(espalier.components().stream().map(ComponentInfo::name).toList());
    assertThat(recipe.settings(espalier::hasOption).keySet())
        .allMatch(
            key -> key.equals("data") || espalier.hasOption(key.substring(key.indexOf(':') + 1)));
  }
}
