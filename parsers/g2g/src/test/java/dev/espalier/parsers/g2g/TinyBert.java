package dev.espalier.parsers.g2g;

import com.google.gson.Gson;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.testkit.Plain;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A checkpoint of three layers with random weights, which a test may alter before writing it. */
final class TinyBert {
  static final List<String> PIECES =
      List.of("[PAD]", "[UNK]", "[CLS]", "[SEP]", "a", "b", "c", "##a", "##b", ",");
  static final int WIDTH = 4;

  final Map<String, Object> config =
      new HashMap<>(
          Map.of(
              "hidden_size",
              WIDTH,
              "num_attention_heads",
              2,
              "intermediate_size",
              5,
              "num_hidden_layers",
              3,
              "max_position_embeddings",
              10,
              "vocab_size",
              PIECES.size(),
              "hidden_act",
              "relu",
              "layer_norm_eps",
              1e-5));
  final Map<String, Safetensors.Array> arrays = new HashMap<>();

  TinyBert() {
    put("embeddings.word_embeddings.weight", PIECES.size(), WIDTH);
    put("embeddings.position_embeddings.weight", 10, WIDTH);
    put("embeddings.token_type_embeddings.weight", 2, WIDTH);
    affine("embeddings.LayerNorm", WIDTH);
    for (int depth = 0; depth < 3; depth++) {
      String layer = "encoder.layer." + depth + ".";
      for (String map : List.of("self.query", "self.key", "self.value", "output.dense")) {
        affine(layer + "attention." + map, WIDTH, WIDTH);
      }
      affine(layer + "attention.output.LayerNorm", WIDTH);
      affine(layer + "intermediate.dense", 5, WIDTH);
      affine(layer + "output.dense", WIDTH, 5);
      affine(layer + "output.LayerNorm", WIDTH);
    }
  }

  /** Returns the folder's name. */
  String writeTo(Path folder) {
    try (OutputStream out = Files.newOutputStream(folder.resolve("model.safetensors"))) {
      new Safetensors(arrays, Map.of()).writeTo(out);
      Files.writeString(folder.resolve("config.json"), new Gson().toJson(config));
      Files.write(folder.resolve("vocab.txt"), PIECES);
      return folder.toString();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void affine(String name, int... shape) {
    put(name + ".weight", shape);
    put(name + ".bias", shape[0]);
  }

  private void put(String name, int... shape) {
    int size = Arrays.stream(shape).reduce(1, (a, b) -> a * b);
    double[] values = Plain.map(Plain.random(1, size, name.hashCode())[0], value -> (float) value);
    arrays.put(name, Safetensors.Array.of(values, shape));
  }
}
