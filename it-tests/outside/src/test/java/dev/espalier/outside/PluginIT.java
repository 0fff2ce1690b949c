package dev.espalier.outside;

import static dev.espalier.testkit.Plain.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.testkit.MatrixSuite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example plug-in's jar, through the command line and the matrix. */
class PluginIT extends MatrixSuite {
  private static final Path JAR =
      Path.of("target/examples/example-plugin/target/example-plugin-1.0.jar");

  @TempDir Path folder;

  @Override
  protected List<Path> plugins() {
    return List.of(JAR);
  }

  @Override
  protected void publish(String table) {
    assertThat(table)
        .containsPattern("`norm-rnn`( \\| [\\d✓]+){11}")
        .contains("`tree-rnn`", "`gaps`", "`grade`")
        .doesNotContain("failed", "`grade` is not tried");
  }

  @Test
  void itsCellTrainsOnItsTaskAndTheModelNeedsIt() throws Exception {
    Path model = folder.resolve("model");
    Path texts = Files.writeString(folder.resolve("texts"), "it is very good\nit is very bad\n");
    espalier(
            "train",
            "--plugins",
            JAR,
            "--task=grade",
            "--model=norm-rnn",
            "--train=generated:grade-sample",
            "--set=dev-share=0",
            "--set=input-dropout=0",
            "--set=output-dropout=0",
            "--set=word-dropout=0",
            "--set=rare-word-dropout=0",
            "--epochs=100",
            "--out",
            model)
        .result();

    List<Double> grades =
        espalier("predict", model, texts, "--plugins", JAR)
            .result()
            .lines()
            .map(Double::valueOf)
            .toList();
    assertClose(
        "the grades", new double[] {grades.get(0), grades.get(1)}, new double[] {2, -2}, 0.1);
    Java without = espalier("predict", model, texts);
    assertThat(without.status()).isEqualTo(2);
    assertThat(without.err()).contains("'grade', whose plug-in is absent");
  }

  @Test
  void itsCellTakesUnderFortyLines() throws IOException {
    assertThat(
            Files.readAllLines(
                Path.of("../example-plugin/src/main/java/org/example/plugin/NormRnn.java")))
        .hasSizeLessThan(40);
  }

  private Java espalier(Object... arguments) throws IOException, InterruptedException {
    Stream<Object> java =
        Stream.of(
            Java.VECTORS, "-cp", System.getProperty("java.class.path"), "dev.espalier.cli.Main");
    return Java.run(folder, Stream.concat(java, Stream.of(arguments)).toArray());
  }
}
