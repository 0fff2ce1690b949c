package dev.espalier.cells.bert;

import static dev.espalier.testkit.Plain.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Vectors;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.core.internal.io.Safetensors;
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
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BertReaderTest {
  private static final Source TEXTS =
      Source.ofText("texts.csv", "text,label\na a,x\nb b,y\na a a a a a a a a a a a,x\nb,y\n");
  private static final Source PAIRS =
      Source.ofText("pairs.csv", "premise,hypothesis,label\na,a,x\na,b,y\nb,a,y\n");
  private static final Source TREEBANK =
      Source.ofText(
          "trees.conllu",
          """
          1\tab\t_\tNOUN\t_\t_\t2\tone\t_\t_
          2\tc\t_\tVERB\t_\t_\t0\troot\t_\t_
          3\tbab\t_\tADV\t_\t_\t2\ttwo\t_\t_
          """);

  private final Espalier espalier = Espalier.builder().runtime("simd").threads(1).build();
  private final TinyBert bert = new TinyBert();
  @TempDir Path folder;
  private Path checkpoint;

  @BeforeEach
  void writeTheCheckpoint() throws IOException {
    checkpoint = Path.of(bert.writeTo(Files.createDirectory(folder.resolve("checkpoint"))));
  }

  @Test
  void embedReproducesMiniLm() {
    Safetensors reference =
        Safetensors.read(SharedData.path("reference/minilm-l6.case.safetensors"));
    String miniLm = SharedData.path("data/minilm-l6").toString();
    try (Model model = espalier.pretrained("embed", "bert", Map.of("bert.folder", miniLm))) {
      assertThat(flat(model.embed(reference.metadata().get("text")).get(0).tokens()))
          .containsExactly(reference.get("last_hidden_state").values(), within(1e-4));
      // Unicode's rules would cut these, where WordPiece goes on within the word.
      assertThat(flat(model.embed("\u00A35").get(0).tokens()))
          .isNotEqualTo(flat(model.embed("\u00A3 5").get(0).tokens()));
    }
  }

  static Stream<Arguments> tasks() {
    return Stream.of(
        Arguments.of("classify", TEXTS, "accuracy"),
        Arguments.of("pair", PAIRS, "accuracy"),
        Arguments.of("tag", TREEBANK, "accuracy"),
        Arguments.of("parse", TREEBANK, "las"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("tasks")
  void learnsAndIsStoredWithoutItsFolder(String task, Source examples, String metric)
      throws IOException {
    Path file = folder.resolve("model");
    List<Prediction> answers;
    try (Model model = training(task, examples, 100).saveTo(file).run()) {
      assertThat(model.evaluate(examples).get(metric)).isEqualTo(1);
      answers = model.predict(examples);
    }
    Files.move(checkpoint, folder.resolve("gone"));
    espalier.quantize(file, folder.resolve("small"), 16);
    for (Path stored : List.of(file, folder.resolve("small"))) {
      try (Model model = espalier.load(stored)) {
        assertThat(model.predict(examples).stream().map(Prediction::text))
            .isEqualTo(answers.stream().map(Prediction::text).toList());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void onlyATunedCheckpointChanges(boolean frozen) {
    Path file = folder.resolve("model");
    training("classify", TEXTS, 2)
        .set("bert.frozen", frozen)
        .set("bert.budget", 10)
        .saveTo(file)
        .run()
        .close();
    double[] before = bert.arrays.get("encoder.layer.0.attention.self.value.bias").values();
    double[] after = Safetensors.read(file).get("encoder.layer.0.value.bias").values();
    assertThat(Arrays.equals(before, after)).isEqualTo(frozen);
  }

  @Test
  void aLongTextsEndsAreWhatTheirWindowsAloneGive() {
    try (Model model = embedder(Map.of())) {
      List<double[]> whole = model.embed("a b c a b c c b a a c b b b").get(0).tokens();
      List<double[]> first = model.embed("a b c a b c c b").get(0).tokens();
      List<double[]> last = model.embed("c b a a c b b b").get(0).tokens();
      assertThat(whole).hasSize(16);
      assertClose("the start", flat(whole.subList(1, 7)), flat(first.subList(1, 7)), 1e-6);
      assertClose("the end", flat(whole.subList(9, 15)), flat(last.subList(3, 9)), 1e-6);
      double[] shared = Plain.add(Plain.map(first.get(7), value -> 2 * value), last.get(1));
      assertClose("the overlap", whole.get(7), Plain.map(shared, value -> value / 3), 1e-6);
    }
  }

  @Test
  void aTextIsTheSameInAnyBatch() {
    try (Model model = embedder(Map.of())) {
      List<Vectors> batch = model.embed("c b ".repeat(2000) + "\n\nab, c\n");
      assertThat(batch.get(1).tokens()).isEmpty();
      assertClose("the last", batch.get(2).whole(), model.embed("ab, c").get(0).whole(), 1e-6);
    }
  }

  @Test
  void embedCanGiveTheFirstMarkerAtUnitLength() {
    try (Model model = embedder(Map.of("pooling", "last", "normalize", "true"))) {
      Vectors text = model.embed("a b").get(0);
      double[] marker = text.tokens().get(0);
      double length = Math.sqrt(Plain.dot(marker, marker));
      assertClose("the vector", text.whole(), Plain.map(marker, value -> value / length), 1e-6);
    }
  }

  @Test
  void whatCannotWorkIsRefusedWithTheReason() {
    assertRefused(espalier.train("classify", "bert").on(TEXTS), "bert.folder");
    assertRefused(training("classify", TEXTS, 1).set("bert.window", 11), "10 positions");
    assertRefused(
        training("language-model", Source.ofText("text.txt", "a b c\n".repeat(50)), 1),
        "'bert' is a reader of whole texts");
    assertRefused(training("embed", TEXTS, 1), "no answers to learn");
  }

  private static void assertRefused(Training training, String reason) {
    assertThatThrownBy(training::run)
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(reason);
  }

  private Training training(String task, Source examples, int epochs) {
    return espalier
        .train(task, "bert")
        .on(examples)
        .set("bert.folder", checkpoint)
        .set("bert.depth", 1)
        .set("dropout", 0)
        .set("train.dev-share", 0)
        .set("train.epochs", epochs)
        .set("train.warmup", 0)
        .set("train.min-steps", 0)
        .set("train.rate", 0.05);
  }

  private Model embedder(Map<String, String> settings) {
    Map<String, String> all = new HashMap<>(settings);
    all.put("bert.folder", checkpoint.toString());
    return espalier.pretrained("embed", "bert", all);
  }

  private static double[] flat(List<double[]> rows) {
    return Plain.concat(rows.toArray(double[][]::new));
  }
}
