package dev.espalier.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.internal.io.Safetensors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Quantized files keep working. Like those of {@link FormatOneTest}, they are never written again.
 */
class FormatTwoTest {
  private static final Path FILES = Path.of("src/test/resources/format-2");
  private static final Path TEXTS = Path.of("src/test/resources/format-1/texts.csv");

  private final Espalier espalier = Espalier.builder().runtime("simd").threads(1).build();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"classify-8, simd", "classify-8, nd4j", "classify-16, simd", "classify-16, nd4j"})
  void aModelPredictsAsItDidAndSavesAsItWas(String name, String runtime) throws IOException {
    Path stored = FILES.resolve(name + ".safetensors");
    try (Model model = Espalier.builder().runtime(runtime).threads(1).build().load(stored)) {
      FormatOneTest.assertAnswers(model.predict(Source.of(TEXTS)), FILES.resolve(name + ".json"));
      model.save(folder.resolve("saved"));
    }
    assertThat(folder.resolve("saved")).hasSameBinaryContentAs(stored);
  }

  @Test
  void onlyAQuantizedFileHasTheNewVersion() {
    Path file = folder.resolve("model");
    Path small = folder.resolve("small");
    train("classify", Source.of(TEXTS), file);
    espalier.quantize(file, small, 8);
    assertThat(Safetensors.read(file).metadata()).containsEntry("version", "1");
    assertThat(Safetensors.readScaled(small).metadata()).containsEntry("version", "2");
    assertThatThrownBy(() -> Safetensors.read(small)).hasMessageContaining("elements of type I8");
  }

  @Test
  void itCannotLearnOnline() throws IOException {
    Path file = folder.resolve("model");
    train("regress", Source.of(TEXTS.resolveSibling("series.csv")), file);
    espalier.quantize(file, file, 16);
    byte[] before = Files.readAllBytes(file);
    assertThatThrownBy(() -> espalier.train("regress", "gru").saveTo(file).resume().online())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("it is quantized");
    assertThat(file).hasBinaryContent(before);
  }

  private void train(String task, Source examples, Path file) {
    espalier
        .train(task, "gru")
        .on(examples)
        .set("hidden", 8)
        .set("epochs", 1)
        .saveTo(file)
        .run()
        .close();
  }
}
