package dev.espalier.pytorch;

import static dev.espalier.testkit.Plain.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.core.Espalier;
import dev.espalier.core.Feed;
import dev.espalier.core.Model;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.testkit.Plain;
import dev.espalier.testkit.SharedData;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Imported networks give the outputs that PyTorch and the sru package gave. */
class ReferenceOutputsTest {
  private static final double TOLERANCE = 1e-4;
  private final Espalier espalier = Espalier.create();

  @ParameterizedTest
  @ValueSource(strings = {"rnn", "lstm", "lstm-2-bi", "gru-2-bi", "sru-2", "sru-2-bi"})
  void afterSavingAndLoading(String name, @TempDir Path folder) {
    PyTorchImport request = PyTorchImport.of(file(name, "weights"));
    if (name.equals("sru-2-bi")) {
      request.set("bidirectional", true);
    }
    try (Model imported = request.load(espalier)) {
      imported.save(folder.resolve("model"));
    }
    String inputs =
        sequences(name, "input").stream()
            .map(Arrays::deepToString)
            .collect(Collectors.joining("\n"));
    List<double[][]> expected = sequences(name, "output");
    try (Model model = espalier.load(folder.resolve("model"))) {
      List<Prediction> answers = model.predict(inputs);
      assertThat(answers).hasSameSizeAs(expected);
      for (int i = 0; i < answers.size(); i++) {
        assertClose(name, outputs(answers.get(i)), Plain.concat(expected.get(i)), TOLERANCE);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lstm", "sru-2"})
  void oneVectorAtATime(String name) {
    double[][] inputs = sequences(name, "input").get(0);
    double[][] expected = sequences(name, "output").get(0);
    try (Model model = PyTorchImport.of(file(name, "weights")).load(espalier)) {
      Feed<double[]> feed = model.feed(double[].class);
      for (int time = 0; time < inputs.length; time++) {
        assertThatThrownBy(() -> feed.next(new double[1])).isInstanceOf(BadInputException.class);
        assertClose(name, outputs(feed.next(inputs[time])), expected[time], TOLERANCE);
      }
    }
  }

  static double[] outputs(Prediction answer) {
    return ((List<?>) answer.fields().get("outputs"))
        .stream()
            .flatMap(row -> ((List<?>) row).stream())
            .mapToDouble(value -> (Float) value)
            .toArray();
  }

  private static Path file(String name, String part) {
    return SharedData.path("reference/" + name + "." + part + ".safetensors");
  }

  /** Cuts an array of [time, batch, width] into its sequences. */
  private static List<double[][]> sequences(String name, String array) {
    Safetensors reference = Safetensors.read(file(name, "case"));
    double[] lengths = reference.get("lengths").values();
    double[] values = reference.get(array).values();
    int width = reference.get(array).shape().get(2);
    return IntStream.range(0, lengths.length)
        .mapToObj(
            i ->
                IntStream.range(0, (int) lengths[i])
                    .map(time -> (time * lengths.length + i) * width)
                    .mapToObj(start -> Arrays.copyOfRange(values, start, start + width))
                    .toArray(double[][]::new))
        .toList();
  }
}
