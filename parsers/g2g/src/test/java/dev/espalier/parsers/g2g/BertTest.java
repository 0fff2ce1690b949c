package dev.espalier.parsers.g2g;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Parameters;
import dev.espalier.api.Parser;
import dev.espalier.api.Tensor;
import dev.espalier.api.WeightFiles;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.core.internal.wiring.Settings;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.SharedData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BertTest {
  private static final WeightFiles FILES = file -> Safetensors.read(file).arrays();

  @TempDir Path folder;

  /** The parser's encoder, on a sequence as BERT itself lays it out. */
  private record TextEncoder(WordPiece tokenizer, Tensor pieces, Transformer transformer) {
    static TextEncoder of(Parameters parameters, Map<String, String> settings) {
      Options options = new Settings(List.of(settings)).resolve("g2g", Options.class);
      Start start = Bert.start(parameters, FILES, options);
      Start.Tokenizer own = start.tokenizer().orElseThrow();
      return new TextEncoder(
          own.pieces(),
          start.pretrained().create("pieces", own.size(), start.form().width(), start.vectors()),
          new Transformer(parameters, start, 1, options));
    }

    int[] ids(String text) {
      return Stream.of(
              IntStream.of(tokenizer.id("[CLS]")),
              Arrays.stream(tokenizer.ids(text)),
              IntStream.of(tokenizer.id("[SEP]")))
          .flatMapToInt(part -> part)
          .toArray();
    }

    double[] encode(String text) {
      List<Token> tokens =
          Arrays.stream(ids(text))
              .mapToObj(id -> Token.unattached(id, Token.Segment.STACK))
              .toList();
      int[] all = IntStream.range(0, tokens.size()).toArray();
      return transformer.encode(pieces, new Graphs(List.of(tokens)), all).values();
    }
  }

  @ParameterizedTest(name = "graph input {0}")
  @ValueSource(strings = {"false", "true"})
  void reproducesMiniLm(String graph) {
    Safetensors reference =
        Safetensors.read(SharedData.path("reference/minilm-l6.case.safetensors"));
    String text = reference.metadata().get("text");
    Map<String, String> settings =
        Map.of("bert", SharedData.path("data/minilm-l6").toString(), "depth", "6", "graph", graph);
    try (Harness<TextEncoder> harness = Harness.simd(p -> TextEncoder.of(p, settings))) {
      assertThat(Arrays.stream(harness.model().ids(text)).asDoubleStream().toArray())
          .isEqualTo(reference.get("input_ids").values());
      Plain.assertClose(
          "the last hidden state",
          harness.infer((encoder, scope) -> encoder.encode(text)),
          reference.get("last_hidden_state").values(),
          5e-5);
    }
  }

  @Test
  void readsThirtyTwoBitsAndCompressedText() {
    Path tiny = SharedData.path("data/tiny-bert");
    try (Harness<Parser> harness = Parsers.harness(Map.of("bert", tiny.toString()))) {
      assertThat(harness.vector("pieces"))
          .isEqualTo(
              Safetensors.read(tiny.resolve("model.safetensors"))
                  .get("embeddings.word_embeddings.weight")
                  .values());
    }
  }

  @Test
  void readsTheNamesOfAnOldCheckpointWithAHead() {
    TinyBert bert = new TinyBert();
    double[] expected = encode(bert.writeTo(folder), "cab, a");
    for (String name : List.copyOf(bert.arrays.keySet())) {
      String old = name.replace("Norm.weight", "Norm.gamma").replace("Norm.bias", "Norm.beta");
      bert.arrays.put("bert." + old, bert.arrays.remove(name));
    }
    bert.arrays.put("cls.predictions.bias", Safetensors.Array.of(new double[1], 1));

    assertThat(encode(bert.writeTo(folder), "cab, a")).isEqualTo(expected);
  }

  @Test
  void usesTheActivationThatTheCheckpointNames() {
    TinyBert bert = new TinyBert();
    Map<String, double[]> outputs = new HashMap<>();
    for (String activation : List.of("gelu", "gelu_new", "relu")) {
      bert.config.put("hidden_act", activation);
      outputs.put(activation, encode(bert.writeTo(folder), "cab, a"));
    }
    double[] near = Plain.subtract(outputs.get("gelu_new"), outputs.get("gelu"));
    double[] far = Plain.subtract(outputs.get("relu"), outputs.get("gelu"));

    assertThat(Math.sqrt(Plain.dot(near, near))).isBetween(1e-6, 2e-3);
    assertThat(Math.sqrt(Plain.dot(far, far))).isGreaterThan(1e-2);
  }

  @Test
  void keepsCaseAndAccentsIfTheTokenizerDid() throws IOException {
    String bert = new TinyBert().writeTo(folder);
    assertThat(encode(bert, "A \u00E1")).isEqualTo(encode(bert, "a a"));

    write("tokenizer_config.json", "{\"do_lower_case\": false, \"strip_accents\": null}");
    assertThat(encode(bert, "A \u00E1")).isEqualTo(encode(bert, "unknown unknown"));
  }

  @Test
  void readsTextFilesAsAnEditorOnWindowsLeavesThem() throws IOException {
    String bert = new TinyBert().writeTo(folder);
    double[] expected = encode(bert, "cab, a");
    for (String file : List.of("config.json", "vocab.txt")) {
      write(
          file, "\uFEFF" + Files.readString(folder.resolve(file)).replace("\n", "\r\n") + " \r\n");
    }

    assertThat(encode(bert, "cab, a")).isEqualTo(expected);
  }

  @Test
  void aStoredModelLoadsWithoutTheCheckpoint() throws IOException {
    Path checkpoint = Files.createDirectory(folder.resolve("checkpoint"));
    TinyBert bert = new TinyBert();
    Source treebank =
        Source.ofText(
            "crossing.conllu",
            """
            1\tab\t_\tX\t_\t_\t3\tone\t_\t_
            2\tc\t_\tX\t_\t_\t4\ttwo\t_\t_
            3\tba\t_\tX\t_\t_\t0\troot\t_\t_
            4\tcab\t_\tX\t_\t_\t3\tthree\t_\t_
            """);
    Path out = folder.resolve("parser.safetensors");
    Espalier espalier = Espalier.builder().threads(1).build();
    espalier
        .train("parse", "g2g")
        .on(treebank)
        .dev(treebank)
        .set("bert", bert.writeTo(checkpoint))
        .set("bert-rate", 0)
        .set("train.epochs", 120)
        .set("train.warmup", 0)
        .set("train.rate", 0.02)
        .saveTo(out)
        .run()
        .close();
    Files.move(checkpoint, folder.resolve("gone"));

    try (Model model = espalier.load(out)) {
      assertThat(model.evaluate(treebank).get("las")).isEqualTo(1);
    }
    assertThat(Safetensors.read(out).get("parser.layer.1.query.bias").values())
        .isEqualTo(bert.arrays.get("encoder.layer.1.attention.self.query.bias").values());
  }

  private void write(String file, String text) throws IOException {
    Files.writeString(folder.resolve(file), text);
  }

  private static double[] encode(String bert, String text) {
    try (Harness<TextEncoder> harness =
        Harness.simd(p -> TextEncoder.of(p, Map.of("bert", bert)))) {
      return harness.infer((encoder, scope) -> encoder.encode(text));
    }
  }
}
