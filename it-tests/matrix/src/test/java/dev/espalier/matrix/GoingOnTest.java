package dev.espalier.matrix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.ModelInfo;
import dev.espalier.core.Training;
import dev.espalier.core.internal.io.Safetensors;
import dev.espalier.core.internal.store.ModelFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs that start from a stored model. */
class GoingOnTest {
  private static final Espalier ESPALIER = Espalier.builder().runtime("simd").threads(1).build();

  /** The newer data has the old words in another order of frequency, and sorts its labels first. */
  private static final Source REVIEWS = csv("good good good film,yes", "dull film,no");

  private static final Source MORE_REVIEWS = csv("a a a a dull dull plot,maybe", "good,yes");
  private static final Source TREEBANK =
      treebank("cats NOUN 2 nsubj", "chase VERB 0 root", "mice NOUN 2 obj");
  private static final Source MORE_TREEBANK =
      treebank("big ADJ 3 amod", "big ADJ 3 acl", "mice NOUN 0 root");
  private static final Source TEXT = Source.ofText("a.txt", "Good good film\ndull film\n");

  @TempDir Path folder;

  @Test
  void noEpochsLeaveEachOldWordAndLabelAsItWas() {
    Path old = save(small("classify", "gru").on(REVIEWS), "old");
    Path next = save(from(old).on(MORE_REVIEWS), "next");
    assertThat(table(next, "words")).contains("a", "plot", "film");
    assertThat(table(next, "labels")).containsExactlyInAnyOrder("yes", "no", "maybe");
    for (String word : table(old, "words")) {
      assertThat(row(next, "embedding.table", table(next, "words").indexOf(word)))
          .isEqualTo(row(old, "embedding.table", table(old, "words").indexOf(word)));
    }
    for (String label : table(old, "labels")) {
      assertThat(column(next, "output.weight", table(next, "labels").indexOf(label)))
          .isEqualTo(column(old, "output.weight", table(old, "labels").indexOf(label)));
    }
    try (Model before = ESPALIER.load(old);
        Model after = ESPALIER.load(next)) {
      assertThat(after.embed("dull film").get(0).whole())
          .isEqualTo(before.embed("dull film").get(0).whole());
      assertThat(after.predict("dull film").get(0).text())
          .isEqualTo(before.predict("dull film").get(0).text());
      assertThat(after.info().provenance().get("from")).startsWith("old (classify, gru) sha256:");
    }
  }

  @Test
  void newDataMayHaveJustOneLabel() {
    Path old = save(small("classify", "gru").on(REVIEWS), "old");
    Path next = save(from(old).on(csv("so so,maybe", "fair,maybe")).set("epochs", 1), "next");
    assertThat(table(next, "labels")).containsExactly("no", "yes", "maybe");
  }

  @Test
  void aTaggersTransitionsStayBetweenTheSameTags() {
    Path old = save(small("tag", "gru").on(TREEBANK), "old");
    Path next = save(from(old).on(MORE_TREEBANK), "next");
    assertThat(table(next, "tags")).containsExactly("NOUN", "VERB", "ADJ");
    assertThat(row(next, "crf.transitions", 1)).startsWith(row(old, "crf.transitions", 1));
    assertThat(table(next, "characters"))
        .startsWith(table(old, "characters").toArray(String[]::new))
        .contains("b");
  }

  @ParameterizedTest
  @CsvSource({"easy-first, parser.scorer.labelled.weight", "g2g, parser.relation.output.weight"})
  void aParsersActionsKeepTheirSideAndRelation(String model, String scores) {
    Path old = save(small("parse", model).on(TREEBANK), "old");
    Path next = save(from(old).on(MORE_TREEBANK), "next");
    List<String> before = table(old, "relations");
    List<String> after = table(next, "relations");
    assertThat(after).hasSize(before.size() + 2);
    for (String relation : before) {
      for (int side = 0; side < 2; side++) {
        assertThat(column(next, scores, side * after.size() + after.indexOf(relation)))
            .isEqualTo(column(old, scores, side * before.size() + before.indexOf(relation)));
      }
    }
    try (Model first = ESPALIER.load(old);
        Model second = ESPALIER.load(next)) {
      assertThat(second.predict(TREEBANK).get(0).text())
          .isEqualTo(first.predict(TREEBANK).get(0).text());
    }
  }

  @Test
  void aTranslatorsTwoVocabulariesGrow() {
    Training first = small("translate", "gru").set("min-count", 1).set("target-min-count", 1);
    Path old = save(first.on(Source.ofText("a.tsv", "source\ttarget\na b\tx y\nc\tx\n")), "old");
    Path next =
        save(from(old).on(Source.ofText("b.tsv", "source\ttarget\nd d c\tz z y\ne\tw\n")), "next");
    int y = table(old, "target-words").indexOf("y");
    assertThat(table(next, "target-words")).contains("x", "z").element(y).isEqualTo("y");
    assertThat(table(next, "words")).contains("a", "d");
    assertThat(row(next, "decoder.words.table", y)).isEqualTo(row(old, "decoder.words.table", y));
    assertThat(row(next, "decoder.bias", 0)).startsWith(row(old, "decoder.bias", 0));
  }

  @Test
  void aSeriesKeepsItsColumnsAndItsScale() {
    Source series = Source.ofText("a.csv", "x,w,y\n1,7,1\n4,3,5\n0,1,2\n-2,8,0\n");
    Path old =
        save(
            ESPALIER.train("regress", "gru").set("epochs", 1).set("dev-share", 0).on(series),
            "old");
    Path next =
        save(from(old).on(Source.ofText("b.csv", "y,w,x\n90,1,50\n70,2,10\n30,9,60\n")), "next");
    try (Model before = ESPALIER.load(old);
        Model after = ESPALIER.load(next)) {
      assertThat(after.predict(series)).isEqualTo(before.predict(series));
    }
    assertThatThrownBy(() -> from(old).on(series).set("target", "x").run())
        .hasMessageContaining("regress.target='', which cannot change");
  }

  @ParameterizedTest
  @CsvSource({"classify, gru, encoder", "tag, gru, encoder", "parse, easy-first, parser.context"})
  void aLanguageModelGivesItsWordsAndItsForwardLayers(String task, String model, String encoder) {
    Path old = save(small("language-model", "gru").set("stack.layers", 2).on(TEXT), "old");
    Source data = task.equals("classify") ? REVIEWS : TREEBANK;
    Path next =
        save(
            ESPALIER.train(task, model).from(old).set("epochs", 0).set("dev-share", 0).on(data),
            "next");
    assertThat(ModelInfo.read(next).options().get(task)).containsEntry("lowercase", "false");
    assertThat(row(next, "embedding.table", table(next, "words").indexOf("Good")))
        .isEqualTo(row(old, "embedding.table", table(old, "tokens").indexOf("Good")));
    assertThat(weights(next).keySet()).anyMatch(path -> path.startsWith(encoder + ".1.backward."));
    assertThat(Maps.filterKeys(weights(old), path -> path.startsWith("encoder.")))
        .isNotEmpty()
        .allSatisfy(
            (path, array) ->
                assertThat(weights(next).get(path.replaceFirst("encoder", encoder)).values())
                    .startsWith(array.values()));
  }

  @Test
  void anotherTaskGetsANewHeadEvenOfTheSameShape() {
    Path old = save(small("classify", "gru").on(REVIEWS), "old");
    Path next =
        save(
            ESPALIER
                .train("tag", "gru")
                .from(old)
                .set("epochs", 0)
                .set("dev-share", 0)
                .on(TREEBANK),
            "next");
    assertThat(row(old, "output.bias", 0)).hasSize(2).doesNotContain(0);
    assertThat(row(next, "output.bias", 0)).containsExactly(0, 0);
  }

  @Test
  void aWordInNewCaseStartsFromTheStoredOne() {
    Path old = save(small("classify", "gru").on(REVIEWS), "old");
    Path next =
        save(
            ESPALIER
                .train("language-model", "gru")
                .from(old)
                .set("epochs", 0)
                .set("dev-share", 0)
                .on(TEXT),
            "next");
    assertThat(row(next, "embedding.table", table(next, "tokens").indexOf("Good")))
        .isEqualTo(row(old, "embedding.table", table(old, "words").indexOf("good")));
  }

  @Test
  void aFrozenPartKeepsItsBitsUnderWeightDecay() {
    Path old = save(small("classify", "gru").on(REVIEWS), "old");
    Training training =
        from(old).on(REVIEWS).set("epochs", 2).set("optimizer", "adamw").set("weight-decay", 0.5);
    Path next = save(training.set("freeze", "embedding, encoder.0.forward"), "next");
    assertThat(weights(old))
        .allSatisfy(
            (path, array) ->
                assertThat(Arrays.equals(array.values(), weights(next).get(path).values()))
                    .as(path)
                    .isEqualTo(
                        path.startsWith("embedding.") || path.startsWith("encoder.0.forward.")));
  }

  @Test
  void aPartsFactorMultipliesItsRate() {
    Path old = save(small("classify", "gru").on(REVIEWS), "old");
    Supplier<Training> step = () -> from(old).on(REVIEWS).set("epochs", 1).set("optimizer", "sgd");
    Path slowed =
        save(step.get().set("rate", 0.4).set("part-rates", "output:2,output.bias:0.25"), "slowed");
    Path slow = save(step.get().set("rate", 0.1), "slow");
    assertThat(row(slowed, "output.bias", 0))
        .isEqualTo(row(slow, "output.bias", 0))
        .isNotEqualTo(row(old, "output.bias", 0));
    assertThat(row(slowed, "embedding.table", 1)).isNotEqualTo(row(slow, "embedding.table", 1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "freeze | encodr | choose from embedding, encoder, output",
        "freeze | encoder.0.up | choose from encoder.0.forward, encoder.0.backward",
        "freeze | embedding,encoder,output | every part of the model is frozen",
        "part-rates | encoder | give a part and a factor",
        "train.epochs | 0 | --from"
      })
  void whatCannotBeTrainedIsRefused(String key, String value, String message) {
    assertThatThrownBy(() -> small("classify", "gru").on(REVIEWS).set(key, value).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aRunOverItsOwnOriginResumesAndIsNotRepeated() {
    Path file = save(small("classify", "gru").on(REVIEWS), "model");
    Supplier<Training> run = () -> from(file).on(MORE_REVIEWS).set("epochs", 3);
    Path whole = save(run.get(), "whole");
    AtomicInteger steps = new AtomicInteger();
    assertThatThrownBy(
            () -> run.get().saveTo(file).cancelWhen(() -> steps.incrementAndGet() > 2).run())
        .isInstanceOf(CancellationException.class);
    for (int attempt = 0; attempt < 2; attempt++) {
      run.get().saveTo(file).resume().run().close();
      assertThat(file).hasSameBinaryContentAs(whole);
    }
  }

  @Test
  void aModelOutlivesItsFileOfVectors() throws IOException {
    Path vectors = Files.writeString(folder.resolve("vectors.txt"), "good 1 2 3\nfilm 4 5 6\n");
    Path old =
        save(
            small("classify", "gru")
                .set("vectors", vectors)
                .set("freeze-vectors", true)
                .on(REVIEWS),
            "old");
    Files.delete(vectors);
    Path next = save(from(old).on(MORE_REVIEWS).set("epochs", 1), "next");
    int good = table(old, "words").indexOf("good");
    assertThat(row(next, "embedding.table", good)).isEqualTo(row(old, "embedding.table", good));
  }

  private static Training small(String task, String model) {
    return ESPALIER
        .train(task, model)
        .set("hidden", 8)
        .set("embedding", 8)
        .set("epochs", 2)
        .set("dev-share", 0);
  }

  private static Training from(Path file) {
    return ESPALIER.trainFrom(file).set("epochs", 0);
  }

  private Path save(Training training, String name) {
    training.saveTo(folder.resolve(name)).run().close();
    return folder.resolve(name);
  }

  private static Source csv(String... rows) {
    return Source.ofText("a.csv", "text,label\n" + String.join("\n", rows) + "\n");
  }

  private static Source treebank(String... words) {
    StringBuilder lines = new StringBuilder();
    for (int i = 0; i < words.length; i++) {
      lines
          .append(i + 1)
          .append(
              words[i].replaceFirst("(.*) (.*) (.*) (.*)", "\t$1\t_\t$2\t_\t_\t$3\t$4\t_\t_\n"));
    }
    return Source.ofText("a.conllu", lines.toString());
  }

  private static List<String> table(Path model, String name) {
    return ModelFile.read(model).manifest().preparation().table(name);
  }

  private static Map<String, Safetensors.Array> weights(Path model) {
    return ModelFile.read(model).weights().arrays();
  }

  private static double[] row(Path model, String path, int row) {
    Safetensors.Array array = weights(model).get(path);
    int width = array.shape().get(1);
    return Arrays.copyOfRange(array.values(), row * width, (row + 1) * width);
  }

  private static double[] column(Path model, String path, int column) {
    Safetensors.Array array = weights(model).get(path);
    double[] values = array.values();
    int width = array.shape().get(1);
    return IntStream.range(0, values.length / width)
        .mapToDouble(row -> values[row * width + column])
        .toArray();
  }
}
