package dev.espalier.pretrained;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.Packing;
import dev.espalier.api.Parameters;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.layers.Linear;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.SharedData;
import dev.espalier.testkit.internal.fixtures.TinyBert;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BertTest {
  @TempDir Path folder;

  @Test
  void reproducesMiniLm() {
    Safetensors reference =
        Safetensors.read(SharedData.path("reference/minilm-l6.case.safetensors"));
    String text = reference.metadata().get("text");
    try (Harness<TextEncoder> harness =
        TextEncoder.harness(SharedData.path("data/minilm-l6").toString(), 6)) {
      assertThat(Arrays.stream(harness.model().ids(text)).asDoubleStream().toArray())
          .isEqualTo(reference.get("input_ids").values());
      Plain.assertClose(
          "the last hidden state",
          harness.infer((encoder, scope) -> encoder.encode(text).values()),
          reference.get("last_hidden_state").values(),
          5e-5);
    }
  }

  @Test
  void readsThirtyTwoBitsAndCompressedText() {
    Path tiny = SharedData.path("data/tiny-bert");
    try (Harness<TextEncoder> harness = TextEncoder.harness(tiny.toString(), 2)) {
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
  void aSequenceAttendsToNoOtherInItsBatch() {
    String bert = new TinyBert().writeTo(folder);
    try (Harness<TextEncoder> harness = TextEncoder.harness(bert, 2)) {
      Plain.assertClose(
          "the batch",
          harness.infer((encoder, scope) -> encoder.encode("cab, a", "b").values()),
          Plain.concat(encode(bert, "cab, a"), encode(bert, "b")),
          1e-6);
    }
  }

  @Test
  void aSecondTextIsToldFromTheFirst() {
    try (Harness<TextEncoder> harness = TextEncoder.harness(new TinyBert().writeTo(folder), 1)) {
      int[] ids = harness.model().ids("a b");
      Function<int[], double[]> withSegments =
          segments ->
              harness.infer(
                  (encoder, scope) -> encoder.bert().encode(ids, segments, Packing.of(4)).values());

      assertThat(withSegments.apply(new int[] {0, 0, 1, 1}))
          .isNotEqualTo(withSegments.apply(new int[4]));
      assertThatThrownBy(() -> withSegments.apply(new int[3]))
          .hasMessage("4 pieces and 3 segment ids do not fill 4 rows");
    }
  }

  @Test
  void everyWeightHasItsGradient() {
    String bert = new TinyBert().writeTo(folder);
    try (Harness<TextEncoder> harness =
        Harness.exact(p -> TextEncoder.of(p, TextEncoder.FILES, bert, 1))) {
      harness.checkGradients((encoder, scope) -> encoder.encode("cab", "b"));
    }
  }

  @Test
  void segmentsBeyondTheCheckpointsStartAsItsLast() {
    TinyBert bert = new TinyBert();
    String name = bert.writeTo(folder);
    try (Harness<?> harness =
        Harness.simd(
            p -> {
              BertCheckpoint checkpoint = BertCheckpoint.open(p, TextEncoder.FILES, name);
              return new TransformerInput(
                  p.startingFrom(checkpoint.weights()),
                  checkpoint.config(),
                  checkpoint.positions(),
                  3,
                  0);
            })) {
      double[][] segments = harness.matrix("segments");
      assertThat(Plain.concat(segments[0], segments[1]))
          .isEqualTo(bert.arrays.get("embeddings.token_type_embeddings.weight").values());
      assertThat(segments[2]).isEqualTo(segments[1]);
    }
  }

  @Test
  void aParameterThatBertLacksIsRefusedByName() {
    String name = new TinyBert().writeTo(folder);
    Function<Parameters, Linear> head =
        p ->
            Linear.of(
                p.startingFrom(BertCheckpoint.open(p, TextEncoder.FILES, name).weights())
                    .child("head"),
                4,
                2);

    assertThatThrownBy(() -> Harness.simd(head).close())
        .hasMessageStartingWith("BERT has no parameter 'head.weight'");
  }

  private void write(String file, String text) throws IOException {
    Files.writeString(folder.resolve(file), text);
  }

  private static double[] encode(String bert, String text) {
    try (Harness<TextEncoder> harness = TextEncoder.harness(bert, 2)) {
      return harness.infer((encoder, scope) -> encoder.encode(text).values());
    }
  }
}
