package dev.espalier.matrix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.core.ComponentInfo;
import dev.espalier.core.Espalier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** docs/options.md is generated from the components' option records. */
class OptionsPageTest {
  private static final String HEAD =
      """
      # Options

      Every component's options, generated from the code. `espalier info NAME` prints the same. Set one with
      `--set component.option=value`; see [how keys are resolved](command-line.md#options).
      """;

  @Test
  void thePageIsUpToDate() throws IOException {
    Espalier espalier = Espalier.create();
    String page =
        Stream.concat(
                Stream.of("train", "teacher", "stack").map(espalier::describe),
                espalier.components().stream())
            .map(OptionsPageTest::section)
            .collect(Collectors.joining("", HEAD, ""));
    Files.writeString(Path.of("target/options.md"), page);

    assertThat(Path.of("../../docs/options.md"))
        .as("docs/options.md; replace it with it-tests/matrix/target/options.md")
        .usingCharset(UTF_8)
        .hasContent(page);
  }

  private static String section(ComponentInfo component) {
    StringBuilder text =
        new StringBuilder(
            "\n## " + component.name() + "\n\n" + escaped(component.description()) + "\n");
    if (!component.options().isEmpty()) {
      text.append("\n| Option | Default | Takes | Meaning |\n|---|---|---|---|\n");
    }
    for (ComponentInfo.Setting option : component.options()) {
      String byDefault = option.byDefault().isEmpty() ? "none" : "`" + option.byDefault() + "`";
      text.append(
          "| `%s` | %s | %s | %s |\n"
              .formatted(option.name(), byDefault, option.accepts(), escaped(option.help())));
    }
    if (!component.defaults().isEmpty()) {
      text.append(
          component.defaults().entrySet().stream()
              .map(entry -> "`" + entry + "`")
              .collect(Collectors.joining(", ", "\nUnless you set them: ", ".\n")));
    }
    return text.toString();
  }

  private static String escaped(String prose) {
    return prose.replace("|", "\\|").replace("<", "\\<");
  }
}
