package dev.espalier.outside;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Java in a guide is cut from code that the build compiles and runs. */
class SamplesIT {
  private static final Pattern SAMPLE = Pattern.compile("(?s)```java\\R(.*?)```");

  @ParameterizedTest
  @ValueSource(strings = {"docs/plugins.md", "docs/embedding.md"})
  void eachSampleIsInAnExample(String page) throws IOException {
    StringBuilder code = new StringBuilder();
    try (Stream<Path> files = Files.walk(Path.of("target/examples"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".java")).toList()) {
        code.append(squeezed(Files.readString(file)));
      }
    }
    assertThat(
            SAMPLE
                .matcher(Files.readString(Path.of("../..", page)))
                .results()
                .map(match -> match.group(1)))
        .isNotEmpty()
        .allMatch(sample -> code.indexOf(squeezed(sample)) >= 0, "in an example");
  }

  private static String squeezed(String code) {
    return code.replaceAll("\\s", "");
  }
}
