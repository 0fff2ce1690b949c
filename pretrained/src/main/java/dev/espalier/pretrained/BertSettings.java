package dev.espalier.pretrained;

import dev.espalier.pretrained.TransformerLayer.Activation;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** What a checkpoint's JSON files say about its encoder and its tokenizer. */
record BertSettings(
    TransformerLayer.Config config, int layers, int positions, int pieces, WordPiece.Rules rules) {
  private static final String CONFIG = "config.json";
  private static final String COUNT = "[1-9]\\d{0,6}";
  private static final String WIDTH = "hidden_size";
  private static final String HEADS = "num_attention_heads";

  /** Checks the settings that matter, and returns each as {@code key=value}. */
  static List<String> read(BertFolder folder, TokenizerFiles tokenizer) {
    Map<String, String> found = new LinkedHashMap<>();
    JsonFields config = JsonFields.of(folder, CONFIG);
    found.put("model_type", config.require("model_type", "bert"));
    found.put("position_embedding_type", config.require("position_embedding_type", "absolute"));
    found.put(
        "hidden_act",
        config.take(
            "hidden_act", "gelu", "gelu(_new|_pytorch_tanh)?|relu", "gelu, gelu_new or relu"));
    found.put(
        "layer_norm_eps",
        config.take("layer_norm_eps", "1e-12", "\\d+(\\.\\d+)?([eE]-\\d+)?", "a small number"));
    for (String key :
        List.of(
            WIDTH,
            HEADS,
            "intermediate_size",
            "num_hidden_layers",
            "max_position_embeddings",
            "vocab_size")) {
      found.put(key, config.take(key, "missing", COUNT, "a whole number from 1 to 9999999"));
    }
    if (count(found, WIDTH) % count(found, HEADS) != 0) {
      throw folder.error(CONFIG, WIDTH + " is no multiple of " + HEADS, BertFolder.COPY_AGAIN);
    }
    found.putAll(tokenizer.rules(config));
    return found.entrySet().stream().map(each -> each.getKey() + "=" + each.getValue()).toList();
  }

  /** From what {@link #read} gave. */
  static BertSettings of(List<String> entries) {
    Map<String, String> values =
        entries.stream()
            .map(entry -> entry.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
    Activation activation =
        switch (value(values, "hidden_act")) {
          case "relu" -> Activation.RELU;
          case "gelu" -> Activation.GELU;
          default -> Activation.GELU_TANH;
        };
    return new BertSettings(
        new TransformerLayer.Config(
            count(values, WIDTH),
            count(values, HEADS),
            count(values, "intermediate_size"),
            activation,
            Double.parseDouble(value(values, "layer_norm_eps"))),
        count(values, "num_hidden_layers"),
        count(values, "max_position_embeddings"),
        count(values, "vocab_size"),
        new WordPiece.Rules(
            Boolean.parseBoolean(value(values, "do_lower_case")),
            Boolean.parseBoolean(value(values, "strip_accents")),
            Boolean.parseBoolean(value(values, "tokenize_chinese_chars"))));
  }

  private static int count(Map<String, String> values, String key) {
    return Integer.parseInt(value(values, key));
  }

  private static String value(Map<String, String> values, String key) {
    return Objects.requireNonNull(values.get(key), key);
  }
}
