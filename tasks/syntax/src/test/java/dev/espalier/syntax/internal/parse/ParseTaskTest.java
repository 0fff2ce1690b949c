package dev.espalier.syntax.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import dev.espalier.syntax.Treebanks;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParseTaskTest {
  private static final String SUBJECT_FIRST =
      Treebanks.conllu("cats NOUN 2 nsubj Case=Nom", "see VERB 0 root", "mice NOUN 2 obj Case=Acc");
  private static final String OBJECT_FIRST =
      Treebanks.conllu("cats NOUN 2 obj Case=Acc", "see VERB 0 root", "mice NOUN 2 nsubj Case=Nom");
  private static final String PHRASE =
      Treebanks.conllu("the DET 2 det", "cats NOUN 0 root", ". PUNCT 2 punct");
  private static final String CROSSING =
      Treebanks.conllu("a X 3 dep", "b X 4 dep", "c X 0 root", "d X 3 dep");
  private static final String ALL = SUBJECT_FIRST + OBJECT_FIRST + PHRASE + CROSSING;

  private static final Espalier ESPALIER = Espalier.builder().threads(1).build();
  private static Model model;

  private static Training training(String parser, String treebank) {
    Source source = Source.ofText("train.conllu", treebank);
    return ESPALIER.train("parse", parser).on(source).dev(source).set("hidden", 16);
  }

  private static Training learning(String treebank) {
    return training("easy-first", treebank.repeat(8))
        .set("tree-width", 16)
        .set("scorer-width", 16)
        .set("train.batch", 4)
        .set("train.rate", 0.01);
  }

  /** Sets the head and the relation of every word to {@code _}. */
  private static String unparsed(String conllu) {
    return conllu.replaceAll("(?m)^(\\d+(?:\t[^\t]+){5})\t[^\t]+\t[^\t]+", "$1\t_\t_");
  }

  private static String output(Model parser, String input) {
    return parser.predict(input).stream()
        .map(answer -> answer.text() + "\n")
        .collect(Collectors.joining());
  }

  @BeforeAll
  static void train() {
    model = learning(ALL).run();
  }

  @AfterAll
  static void close() {
    model.close();
  }

  @Test
  void fillsInHeadsAndRelationsAndKeepsEverythingElse() {
    String gold =
        "# newdoc\n\n# text = thecats .\n1-2\tthecats\t_\t_\t_\t_\t_\t_\t_\t_\n"
            + PHRASE.replace("\n3\t", "\n2.1\tare\t_\t_\t_\t_\t_\t_\t2:cop\t_\n3\t")
            + SUBJECT_FIRST;
    assertThat(unparsed(gold)).doesNotContain("root");
    assertThat(output(model, unparsed(gold))).isEqualTo(gold);
  }

  @Test
  void featuresTellTwinSentencesApart() {
    String twins = SUBJECT_FIRST + OBJECT_FIRST;
    assertThat(output(model, unparsed(twins))).isEqualTo(twins);
  }

  @Test
  void anAnswerHasFieldsAndADrawing() {
    Prediction answer = model.predict(unparsed(PHRASE)).get(0);
    assertThat(answer.fields())
        .containsExactly(
            Map.entry("words", List.of("the", "cats", ".")),
            Map.entry("heads", List.of(2, 0, 2)),
            Map.entry("relations", List.of("det", "root", "punct")));
    assertThat(answer.drawing().orElseThrow().get()).contains(">cats</text>", ">det</text>");
  }

  @Test
  void aNonProjectiveTreeIsScoredAsItStands() {
    Scores scores = model.evaluate(Source.ofText("test", CROSSING));
    assertThat(scores.count()).isEqualTo(4);
    assertThat(scores.get("uas")).isEqualTo(0.75);
  }

  @Test
  void newWordsTagsAndRelationsCanBeScored() {
    Scores scores = model.evaluate(Source.ofText("test", Treebanks.conllu("é SYM 0 top New=Yes")));
    assertThat(scores.get("uas")).isEqualTo(1);
    assertThat(scores.get("las")).isZero();
  }

  @Test
  void aStoredModelCanBeScoredWithoutPunctuation(@TempDir Path folder) {
    Path file = folder.resolve("parser");
    model.save(file);
    try (Model loaded = ESPALIER.load(file, Map.of("score-punctuation", "false"))) {
      assertThat(loaded.evaluate(Source.ofText("test", PHRASE)).count()).isEqualTo(2);
      assertThat(output(loaded, ALL)).isEqualTo(output(model, ALL));
    }
  }

  @Test
  void aModelOfTagsRefusesATreebankWithoutThem() {
    assertThatThrownBy(() -> model.predict("\n" + Treebanks.conllu("cats _ _ _")))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("the input:2: the sentence has no UPOS");
  }

  @Test
  void aModelOfTagsParsesPlainText() {
    assertThat(model.predict("the cats .").get(0).fields())
        .containsEntry("heads", List.of(2, 0, 2));
  }

  @Test
  void aModelWithoutTagsParsesPlainText() {
    try (Model untagged = learning(PHRASE).set("upos", false).set("features", false).run()) {
      assertThat(output(untagged, "the cats .\n"))
          .isEqualTo("# text = the cats .\n" + PHRASE.replaceAll("DET|NOUN|PUNCT", "_"));
    }
  }

  @Test
  void eachBlankLineOfTextHasAnEmptyAnswer() {
    assertThat(model.predict("the cats .\n\nthe cats .\n \n\n"))
        .map(answer -> answer.text().isEmpty())
        .containsExactly(false, true, false, true, true);
  }

  @Test
  void headsThatAreAllZeroAreNotScored() {
    String hidden = Treebanks.conllu("the DET 0 _", "cats NOUN 0 _");

    assertThat(model.evaluate(Source.ofText("test", PHRASE + hidden)).count()).isEqualTo(3);
  }

  @Test
  void aTreebankWithoutTagsGivesAModelWithoutThem() {
    try (Model untagged = learning(PHRASE.replaceAll("DET|NOUN|PUNCT", "_")).run()) {
      assertThat(untagged.predict("the cats .").get(0).fields())
          .containsEntry("heads", List.of(2, 0, 2));
    }
  }

  @Test
  void untrainedWeightsGiveOneTreeWithOneRoot() {
    String input =
        IntStream.rangeClosed(1, 40)
            .mapToObj(words -> Collections.nCopies(words, "a X _ _").toArray(String[]::new))
            .map(Treebanks::conllu)
            .collect(Collectors.joining());
    try (Model untrained =
        training("easy-first", ALL).set("train.rate", 0).set("train.epochs", 1).run()) {
      assertThat(Treebanks.read(Source.ofText("output", output(untrained, input))))
          .hasSize(40)
          .allSatisfy(sentence -> assertThat(sentence.heads()).containsOnlyOnce(-1));
    }
  }

  @Test
  void aMissingHeadStopsTraining() {
    assertThatThrownBy(() -> training("easy-first", PHRASE + unparsed(PHRASE)).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("train.conllu:5: the word has no head");
  }

  @Test
  void refusesAParserOfPhrases() {
    assertThatThrownBy(() -> training("spinn", ALL).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("use the task bracket");
  }
}
