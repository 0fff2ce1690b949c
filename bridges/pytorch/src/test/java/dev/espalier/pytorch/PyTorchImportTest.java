package dev.espalier.pytorch;

import static dev.espalier.pytorch.ReferenceOutputsTest.outputs;
import static dev.espalier.testkit.Plain.add;
import static dev.espalier.testkit.Plain.assertClose;
import static dev.espalier.testkit.Plain.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.testkit.Plain;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PyTorchImportTest {
  private static final Source WORDS = Source.ofText("words.txt", "<pad>\n[UNK]\ngood \n \nbad\n");

  private final Espalier espalier = Espalier.create();
  private final Map<String, Safetensors.Array> arrays = new HashMap<>();
  @TempDir Path folder;

  @Test
  void aClassifierComputesWhatItsModulesWould() throws IOException {
    double[][] table = put("lookup.weight", 4, 2);
    double[][] w = put("net.rnn.weight_ih_l0", 3, 2);
    double[][] u = put("net.rnn.weight_hh_l0", 3, 3);
    double[] b = add(put("net.rnn.bias_ih_l0", 3), put("net.rnn.bias_hh_l0", 3));
    double[][] head = put("fc.weight", 2, 3);
    double[] bias = put("fc.bias", 2);
    double[] h = new double[3];
    for (int word : new int[] {2, 1, 3}) {
      h = tanh(add(add(apply(w, table[word]), apply(u, h)), b));
    }
    double[] scores = add(apply(head, h), bias);

    try (Model model = request().vocabulary(WORDS).labels(List.of("yes", "no")).load(espalier)) {
      model.save(folder.resolve("model"));
    }
    try (Model model = espalier.load(folder.resolve("model"))) {
      Prediction answer = model.predict("Good grief bad").get(0);
      assertThat(answer.text()).isEqualTo(scores[0] > scores[1] ? "yes" : "no");
      assertThat(answer.number("probability"))
          .isCloseTo(1 / (1 + Math.exp(-Math.abs(scores[0] - scores[1]))), within(1e-5));
    }
  }

  @Test
  void aSingleScoreIsASigmoidAndAMissingUnknownWordIsZeros() throws IOException {
    double[][] table = put("embedding.weight", 2, 2);
    double[][] w = put("weight_ih_l0", 3, 2);
    put("weight_hh_l0", 3, 3);
    double score = apply(put("fc.weight", 1, 3), tanh(apply(w, table[1])))[0];
    Source words = Source.ofText("words.json", "{\"Bad\": 1, \"good\": 0}");
    try (Model model = request().vocabulary(words).load(espalier)) {
      List<Prediction> answers = model.predict("Bad\nbad");
      assertThat(answers.get(0).text()).isEqualTo(score > 0 ? "1" : "0");
      assertThat(answers.get(0).number("probability"))
          .isCloseTo(1 / (1 + Math.exp(-Math.abs(score))), within(1e-5));
      assertThat(answers.get(1).number("probability")).isCloseTo(0.5, within(1e-6));
    }
  }

  @Test
  void aReluNetworkIsSaidToBeOne() throws IOException {
    double[] sums = apply(put("weight_ih_l0", 5, 2), new double[] {3, -4});
    put("weight_hh_l0", 5, 5);
    try (Model model = request().set("rnn.activation", "relu").load(espalier)) {
      assertClose(
          "the output",
          outputs(model.predict("3, -4").get(0)),
          Plain.map(sums, x -> Math.max(0, x)),
          1e-5);
    }
  }

  @Test
  void aProjectionOfAnSruIsMultipliedOut() throws IOException {
    double[][] projection = put("rnn_lst.0.weight_proj", 2, 1);
    double[][] weight = put("rnn_lst.0.weight", 1, 12);
    put("rnn_lst.0.weight_c", 6);
    put("rnn_lst.0.bias", 6);
    double[] factored = encode("1 2\n3 4");
    arrays.remove("rnn_lst.0.weight_proj");
    double[] product =
        Plain.concat(Plain.matmul(projection[0], weight), Plain.matmul(projection[1], weight));
    arrays.put("rnn_lst.0.weight", Safetensors.Array.of(product, 2, 12));
    assertClose("the outputs", factored, encode("[[1, 2], [3, 4]]"), 1e-6);
  }

  @Test
  void anSruOfEvenWidthMustSayItsDirections() throws IOException {
    put("rnn_lst.0.weight", 4, 12);
    put("rnn_lst.0.weight_c", 8);
    put("rnn_lst.0.bias", 8);
    assertRefused(request(), "set bidirectional=true or bidirectional=false");
    assertRefused(request().set("bidirectional", "perhaps"), "cannot be 'perhaps'");
  }

  @Test
  void whatDoesNotFitIsRefusedWithTheReason() throws IOException {
    assertRefused(request(), "it holds 0 recurrent modules");
    put("weight_ih_l0", 9, 2);
    assertRefused(request(), "there is no array weight_hh_l0");
    put("weight_hh_l0", 9, 4);
    assertRefused(request(), "fits no RNN, GRU or LSTM");
    put("weight_hh_l0", 9, 3);
    assertRefused(request().set("bidirectional", true), "contradict");
    assertRefused(request().set("hiden", 3), "did you mean 'hidden'");
    put("bias_ih_l0", 8);
    assertRefused(request(), "bias_ih_l0 is [8], but the rest of the network needs [9]");
    arrays.put("bias_ih_l0", Safetensors.Array.of(Plain.map(new double[9], x -> Double.NaN), 9));
    assertRefused(request(), "are not all finite");
    arrays.remove("bias_ih_l0");
    put("embedding.weight", 5, 2);
    put("fc.weight", 3, 3);
    assertRefused(request(), "no place for [embedding.weight, fc.weight]; give a vocabulary");
    assertRefused(request().vocabulary(WORDS), "expected an embedding table of [4, 2]");
    put("embedding.weight", 4, 2);
    assertRefused(request().vocabulary(WORDS).labels(List.of("a", "b")), "among 3 labels, not 2");
    assertRefused(request().vocabulary(Source.ofText("v", "a\nb\na\nc")), "v: 'a' is listed twice");
    assertRefused(request().vocabulary(Source.ofText("v.json", "{\"a\": 1}")), "'a' has the row 1");
    assertRefused(
        request().vocabulary(Source.ofText("v.json", "[{}]")), "not a vocabulary in JSON");
    put("weight_hr_l0", 2, 3);
    assertRefused(request(), "proj_size");
  }

  @Test
  void aBadRowIsNamedByItsLine() throws IOException {
    put("weight_ih_l0", 3, 2);
    put("weight_hh_l0", 3, 3);
    try (Model model = request().load(espalier)) {
      assertThat(model.predict("\n1\t2\n3;4\n\n\n5,6")).hasSize(2);
      assertThat(model.predict("\"1,5\";2;\n;;\n3.5 4"))
          .isEqualTo(model.predict("[[1.5, 2]]\n[[3.5, 4]]"));
      assertThatThrownBy(() -> model.predict("1 2\n1 2 3"))
          .hasMessageStartingWith("the input:2: a row has 3 values");
      assertThatThrownBy(() -> model.predict("1 1e99")).hasMessageContaining(":1: value 2");
      assertThatThrownBy(() -> model.predict("[1, 2]"))
          .hasMessageContaining("not an array of rows");
    }
  }

  private double[] encode(String sequence) throws IOException {
    try (Model model = request().load(espalier)) {
      return outputs(model.predict(sequence).get(0));
    }
  }

  private void assertRefused(PyTorchImport request, String message) {
    assertThatThrownBy(() -> request.load(espalier))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private PyTorchImport request() throws IOException {
    Path file = folder.resolve("state.safetensors");
    try (OutputStream out = Files.newOutputStream(file)) {
      new Safetensors(arrays, Map.of()).writeTo(out);
    }
    return PyTorchImport.of(file);
  }

  private double[][] put(String name, int rows, int columns) {
    double[][] values = Plain.random(rows, columns, name.hashCode());
    arrays.put(name, Safetensors.Array.of(Plain.concat(values), rows, columns));
    return values;
  }

  private double[] put(String name, int size) {
    double[] values = Plain.random(1, size, name.hashCode())[0];
    arrays.put(name, Safetensors.Array.of(values, size));
    return values;
  }

  /** As PyTorch's layers do, with a row of weights for each output. */
  private static double[] apply(double[][] weights, double[] x) {
    return Stream.of(weights).mapToDouble(row -> Plain.dot(row, x)).toArray();
  }
}
