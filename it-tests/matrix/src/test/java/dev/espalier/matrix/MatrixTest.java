package dev.espalier.matrix;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.testkit.MatrixSuite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

class MatrixTest extends MatrixSuite {
  @Override
  protected void publish(String table) throws IOException {
    super.publish(table);
    if (plugins().isEmpty()) {
      assertThat(Files.readString(Path.of("../../docs/matrix.md")))
          .as("docs/matrix.md, which should end with it-tests/matrix/target/matrix.md")
          .endsWith(table);
    }
  }
}
