package dev.espalier.syntax.internal.tag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Packing;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.layers.Vocabulary;
import dev.espalier.syntax.Treebanks;
import dev.espalier.testkit.Harness;
import dev.espalier.testkit.Plain;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TagTaskTest {
  /** In IOB1. Only its part of speech tells one Paris from the other. */
  private static final String NAMES =
      """
      Ann N I-PER
      Lee N I-PER
      Bob N B-PER
      met V O

      Paris N I-PER

      Paris P I-LOC

      dogs N O
      """;

  private static final String UNTAGGED = NAMES.replaceAll(" \\S+\n", "\n");
  private static final Espalier ESPALIER = Espalier.builder().threads(1).build();
  private static Model model;

  private static Training training(String encoder, String data) {
    return ESPALIER
        .train("tag", encoder)
        .on(Source.ofText("train", (data + "\n").repeat(16)))
        .set("train.dev-share", 0)
        .set("hidden", 16)
        .set("character-width", 4)
        .set("train.batch", 4)
        .set("train.rate", 0.02);
  }

  private static String output(Model tagger, String input) {
    return tagger.predict(input).stream().map(Prediction::text).collect(Collectors.joining("\n"));
  }

  @BeforeAll
  static void train() {
    model = training("lstm", NAMES).run();
  }

  @AfterAll
  static void close() {
    model.close();
  }

  @Test
  void replacesOrAddsTheTagsAndKeepsEverythingElse() {
    String start = "-DOCSTART- -X- O\n\n";

    assertThat(output(model, start + UNTAGGED)).isEqualTo(start + NAMES);
    assertThat(output(model, NAMES.replaceAll(" \\S+\n", " _\n"))).isEqualTo(NAMES);
  }

  @ParameterizedTest
  @CsvSource({"iob1, true", "iob2, false", "bioes, false", "plain, true"})
  void answersInTheSchemeOfTheDataWhateverItTrainsIn(String scheme, boolean crf) {
    try (Model tagger = training("gru", NAMES).set("scheme", scheme).set("crf", crf).run()) {
      assertThat(output(tagger, UNTAGGED)).isEqualTo(NAMES);
      assertThat(tagger.evaluate(Source.ofText("test", NAMES)).main())
          .isEqualTo(new Scores.Metric(scheme.equals("plain") ? "accuracy" : "f1", 1, true));
    }
  }

  @Test
  void anAnswerListsItsSpans() {
    assertThat(model.predict(UNTAGGED).get(0).fields())
        .containsEntry("tags", List.of("I-PER", "I-PER", "B-PER", "O"))
        .containsEntry(
            "spans",
            List.of(
                Map.of("type", "PER", "start", 0, "end", 2, "text", "Ann Lee"),
                Map.of("type", "PER", "start", 2, "end", 3, "text", "Bob")));
  }

  @Test
  void aStoredModelScoresAnotherSchemeAndANewType(@TempDir Path folder) {
    model.save(folder.resolve("tagger"));
    try (Model loaded = ESPALIER.load(folder.resolve("tagger"), Map.of())) {
      Scores scores = loaded.evaluate(Source.ofText("test", "Paris P S-LOC\n\ndogs N S-PET\n"));

      assertThat(scores.get("precision")).isEqualTo(1);
      assertThat(scores.get("recall")).isEqualTo(0.5);
      assertThat(scores.get("accuracy")).isEqualTo(0.5);
    }
  }

  @Test
  void aModelWithoutFeaturesTagsPlainTextAndBareWords() {
    try (Model tagger = training("lstm", NAMES).set("feature-columns", "none").run()) {
      String answer = "Ann\tI-PER\nLee\tI-PER\nBob\tB-PER\nmet\tO\n";

      assertThat(output(tagger, "Ann Lee Bob met")).isEqualTo(answer);
      assertThat(output(tagger, "Ann\nLee\nBob\nmet\n")).isEqualTo(answer);
    }
  }

  @Test
  void fillsInThePartsOfSpeechOfATreebank() {
    String gold =
        "# text = cats purr\n"
            + Treebanks.conllu("cats NOUN 2 nsubj", "purr VERB 0 root").strip()
            + "\n";
    try (Model tagger = training("lstm", gold).run()) {
      assertThat(output(tagger, gold.replaceAll("NOUN|VERB", "_"))).isEqualTo(gold);
      assertThat(output(tagger, "cats purr"))
          .isEqualTo(gold.replaceAll("\\d\t(nsubj|root)", "_\t_"));
      assertThat(tagger.evaluate(Source.ofText("test", gold.replace("VERB", "X"))))
          .isEqualTo(new Scores(2, List.of(new Scores.Metric("accuracy", 0.5, true))));
    }
  }

  @Test
  void refusesInputThatLacksOrMovesAColumn() {
    for (String input : List.of("Ann\nmet\n", "Ann\t_\n\n")) {
      assertThatThrownBy(() -> model.predict(input))
          .isInstanceOf(BadInputException.class)
          .hasMessageStartingWith(
              "the input:1: the sentence has no column 2, which this model reads");
    }
    assertThatThrownBy(() -> model.predict("1\tAnn\tN\t_\n\n"))
        .hasMessageStartingWith(
            "the input:1: the sentence has 4 columns, but the training data has 3");
    assertThatThrownBy(() -> model.evaluate(Source.ofText("test", UNTAGGED)))
        .hasMessageStartingWith("test:1: the sentence has 2 columns");
  }

  @Test
  void refusesAFaultyTagAmongThoseOfSpans() {
    String faulty = NAMES.replace("I-LOC", "X-LOC");

    assertThatThrownBy(() -> training("lstm", faulty).run())
        .hasMessageStartingWith("train:8: 'X-LOC' is not the tag of a span");
    assertThatThrownBy(() -> model.evaluate(Source.ofText("test", faulty)))
        .hasMessageStartingWith("test:8: 'X-LOC'");
  }

  @Test
  void refusesToScoreHiddenTags() {
    try (Model plain = training("gru", "cats N\npurr V\n").set("train.epochs", 1).run()) {
      assertThatThrownBy(() -> plain.evaluate(Source.ofText("test", "cats _\npurr _\n")))
          .hasMessageStartingWith("test:1: the sentence has only '_' for tags");
    }
  }

  @Test
  void refusesTagsWhereTrainingHadWords() {
    try (Model first = training("gru", "B-x Ann\nO sings\n").set("train.epochs", 1).run()) {
      assertThatThrownBy(() -> first.predict("Ann\tB-x\nsings\tO\nwell\tO\n"))
          .hasMessageStartingWith("the input:1: column 2 has tags");
    }
  }

  @Test
  void findsNamedColumnsInAnyOrder() {
    try (Model tagger = training("gru", "sent,word,tag\n1,Ann,B-x\n1,sings,O\n").run()) {
      assertThat(output(tagger, "word,sent\nAnn,1\nsings,1\n"))
          .isEqualTo("Ann\t1\tB-x\nsings\t1\tO\n");
      assertThat(tagger.evaluate(Source.ofText("test", "tag;word\nB-x;Ann\nO;sings")).get("f1"))
          .isEqualTo(1);
    }
  }

  @Test
  void aModelOfOffsetsCutsTextAsInTraining() {
    String data = "{\"text\": \"Sing, Ann!\", \"label\": [[6, 9, \"x\"]]}";
    try (Model tagger = training("gru", data).run()) {
      assertThat(output(tagger, "Sing, Ann!")).isEqualTo("Sing\tO\n,\tO\nAnn\tB-x\n!\tO\n");
    }
  }

  @Test
  void aTypedRowWithItsFeaturesIsStillOneWord() {
    assertThat(output(model, "Paris\tP")).isEqualTo("Paris\tP\tI-LOC\n");
  }

  @Test
  void aBadTestFileStopsTheRunBeforeItTrains(@TempDir Path folder) {
    Training run = training("lstm", NAMES).saveTo(folder.resolve("tagger"));

    assertThatThrownBy(run.test(Source.ofText("test", NAMES + "cats N pet\n"))::run)
        .hasMessageStartingWith("test:11: 'pet'");
    assertThat(folder).as("the folder of checkpoints").isEmptyDirectory();
  }

  @Test
  void refusesAModelOfTrees() {
    assertThatThrownBy(() -> training("tree-lstm", NAMES).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("needs a tree over each sentence");
  }

  @ParameterizedTest
  @EnumSource(names = {"IOB1", "IOB2", "BIOES", "IOE1", "IOE2", "BIOE"})
  void anUntrainedCrfChoosesOnlyLegalSequences(TagScheme scheme) {
    List<String> all = List.of("B-a", "I-a", "I-a", "B-a", "O", "B-b", "I-b", "I-b", "B-b");
    TagSet set =
        new TagSet(
            Vocabulary.of(new TreeSet<>(scheme.rewrite(all))), scheme, scheme, TagNotation.USUAL);
    double[][] tokens = Plain.random(500, 8, 1);
    for (boolean crf : List.of(true, false)) {
      try (var harness =
          Harness.simd(
              parameters -> new TagHead(parameters, 8, set, new TagHead.Options(crf, 0)))) {
        int[] ids =
            harness.infer(
                (head, scope) ->
                    head.choose(Plain.tensor(scope, tokens), Packing.of(tokens.length)));

        assertThat(scheme.misfits(Arrays.stream(ids).mapToObj(set.tags()::symbol).toList()) == 0)
            .isEqualTo(crf);
      }
    }
  }
}
