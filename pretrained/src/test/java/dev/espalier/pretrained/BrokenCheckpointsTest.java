package dev.espalier.pretrained;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.testkit.internal.fixtures.TinyBert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BrokenCheckpointsTest {
  private static final String BIAS = "encoder.layer.1.output.dense.bias";

  private final TinyBert bert = new TinyBert();

  @TempDir Path folder;

  @Test
  void aPathThatIsNoFolder() {
    bert.writeTo(folder);
    assertRefused(
        folder.resolve("absent"), "absent: no such folder; name a folder with config.json");
    assertRefused(folder.resolve("model.safetensors"), "model.safetensors: not a folder");
  }

  @ParameterizedTest
  @ValueSource(strings = {"config.json", "vocab.txt", "model.safetensors"})
  void aMissingFile(String file) throws IOException {
    bert.writeTo(folder);
    Files.delete(folder.resolve(file));
    assertRefused(folder, "it has no " + file);
  }

  @Test
  void pickledWeights() throws IOException {
    bert.writeTo(folder);
    Files.move(folder.resolve("model.safetensors"), folder.resolve("pytorch_model.bin"));
    assertRefused(folder, "convert pytorch_model.bin to safetensors");
  }

  @ParameterizedTest
  @CsvSource({
    "config.json, '{\"hidden_size\": ', config.json: not valid JSON",
    "config.json, '', config.json: not a JSON object",
    "config.json, {}, config.json: hidden_size is missing",
    "tokenizer_config.json, '{\"do_lower_case\": [1]}', do_lower_case is not a single value",
    "vocab.txt, [UNK], vocab.txt: no line says [CLS]",
    "vocab.txt, caf\u00E9, vocab.txt: not UTF-8",
    "model.safetensors, version https://git-lfs, model.safetensors: not a safetensors file"
  })
  void aFileWithOtherContents(String file, String contents, String message) throws IOException {
    bert.writeTo(folder);
    Files.writeString(folder.resolve(file), contents, ISO_8859_1);
    assertRefused(folder, message);
  }

  @ParameterizedTest
  @CsvSource({
    "model_type, roberta, model_type is roberta",
    "position_embedding_type, relative_key, position_embedding_type is relative_key",
    "hidden_act, swish, hidden_act is swish",
    "layer_norm_eps, -1, layer_norm_eps is -1",
    "num_attention_heads, 0, num_attention_heads is 0",
    "num_attention_heads, 3, hidden_size is no multiple of num_attention_heads",
    "num_hidden_layers, 1, depth=2 is more than its 1 layers",
    "vocab_size, 9, 'it has 10 lines, and vocab_size is 9'",
    "hidden_size, 9999998, 'is [10, 4], where config.json makes it [10, 9999998]'",
    "intermediate_size, 6, 'is [5, 4], where config.json makes it [6, 4]'"
  })
  void aSettingThatDoesNotFit(String key, String value, String message) {
    bert.config.put(key, value);
    bert.writeTo(folder);
    assertRefused(folder, message);
  }

  @Test
  void aMissingArray() {
    bert.arrays.remove(BIAS);
    bert.writeTo(folder);
    assertRefused(folder, "it has no array '" + BIAS + "'");
  }

  @Test
  void weightsThatOverflowed() {
    bert.arrays.put(BIAS, Safetensors.Array.of(new double[] {0, Double.NaN, 0, 0}, 4));
    bert.writeTo(folder);
    assertRefused(folder, "'" + BIAS + "' holds NaN or infinity");
  }

  @Test
  void weightsCutShort() throws IOException {
    Path weights = Path.of(bert.writeTo(folder), "model.safetensors");
    byte[] whole = Files.readAllBytes(weights);
    Files.write(weights, Arrays.copyOf(whole, whole.length - 9));
    assertRefused(folder, "model.safetensors: truncated");
  }

  private static void assertRefused(Path path, String message) {
    assertThatThrownBy(() -> TextEncoder.harness(path.toString(), 2).close())
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(path.toString())
        .hasMessageContaining(message);
  }
}
