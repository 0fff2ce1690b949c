package dev.espalier.core.internal.wiring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.Option;
import dev.espalier.layers.Pooling;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OptionTypeTest {
  record Options(
      @Option(value = "3,4", min = 1, help = "") List<Integer> widths,
      @Option(value = "", help = "") List<String> columns,
      @Option(value = "max", help = "") List<Pooling.Kind> pools,
      @Option(value = "a/b", help = "") Path folder,
      @Option(value = "", help = "") Optional<Path> file) {}

  record Nested(@Option(value = "", help = "") List<List<String>> rows) {}

  private static Options resolve(Map<String, String> keys) {
    return new Settings(List.of(keys)).resolve("own", Options.class);
  }

  @Test
  void listsAndPathsHaveDefaults() {
    assertThat(resolve(Map.of()))
        .isEqualTo(
            new Options(
                List.of(3, 4),
                List.of(),
                List.of(Pooling.Kind.MAX),
                Path.of("a", "b"),
                Optional.empty()));
  }

  @Test
  void theirStoredSpellingReadsBackTheSame() {
    Settings settings =
        new Settings(
            List.of(
                Map.of(
                    "widths", " 2, 5.0 ", "columns", "New York,b", "pools", "", "file", "v.txt")));
    Options options = settings.resolve("own", Options.class);
    assertThat(options)
        .isEqualTo(
            new Options(
                List.of(2, 5),
                List.of("New York", "b"),
                List.of(),
                Path.of("a", "b"),
                Optional.of(Path.of("v.txt"))));
    assertThat(settings.resolved().get("own")).containsEntry("widths", "2,5");
    assertThat(resolve(Keys.flatten(settings.resolved()))).isEqualTo(options);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3,0", "3,,4", "3;4", "3,"})
  void everyItemIsChecked(String widths) {
    assertThatThrownBy(() -> resolve(Map.of("widths", widths)))
        .hasMessageEndingWith("give a list with commas between, each a whole number from 1");
  }

  @Test
  void aListOfListsIsNoOption() {
    assertThatThrownBy(() -> OptionField.of(Nested.class))
        .hasMessageContaining("no option can have");
  }
}
