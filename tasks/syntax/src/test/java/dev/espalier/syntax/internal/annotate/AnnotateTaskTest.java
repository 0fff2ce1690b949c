package dev.espalier.syntax.internal.annotate;

import static dev.espalier.syntax.Conllus.sentence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.Espalier;
import dev.espalier.core.Model;
import dev.espalier.core.Review;
import dev.espalier.core.Training;
import dev.espalier.formats.ConllReader;
import dev.espalier.formats.ConllSentence;
import dev.espalier.syntax.AnnotatedSentence;
import dev.espalier.syntax.TreebankScores;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnnotateTaskTest {
  private static final String BED =
      sentence(
          "Va aller VERB 0 root",
          "2-3 au",
          "à à ADP 4 case",
          "le le DET 4 det",
          "lit+ lit NOUN 1 obl",
          "! ! PUNCT 1 punct");
  private static final String CATS =
      sentence(
          "10~000 10000 NUM 2 nummod",
          "chats chat NOUN 3 nsubj",
          "jouent+ jouer VERB 0 root",
          ". . PUNCT 3 punct");
  private static final String UNSPACED =
      sentence(
          "子猫+ 子猫 NOUN 3 nsubj", "が+ が ADP 1 case", "寝る+ 寝る VERB 0 root", "。+ 。 PUNCT 3 punct");
  private static final String ALL = BED + CATS + UNSPACED;
  private static final Espalier ESPALIER = Espalier.builder().threads(1).build();

  private static Model model;

  private static Training training(String name, String treebank) {
    return ESPALIER
        .train("annotate", name)
        .on(Source.ofText("train.conllu", treebank.repeat(6)))
        .dev(Source.ofText("dev.conllu", treebank))
        .set("hidden", 12)
        .set("embedding", 12)
        .set("character-width", 8)
        .set("segment-width", 12)
        .set("encoder-layers", 1)
        .set("dropout", 0)
        .set("epoch-words", 0)
        .set("train.batch", 3)
        .set("train.warmup", 0)
        .set("train.rate", 0.02)
        .set("train.epochs", 1);
  }

  private static String output(Model annotator, Source input) {
    return annotator.predict(input).stream()
        .map(answer -> answer.text() + "\n")
        .collect(Collectors.joining());
  }

  private static String output(String input, String format) {
    return output(model, Source.ofText("in", input).withFormat(format));
  }

  private static String withoutComments(String conllu) {
    return conllu.replaceAll("(?m)^#.*\n", "");
  }

  private static String rebuilt(String conllu) {
    StringBuilder text = new StringBuilder();
    int covered = 0;
    for (String line : withoutComments(conllu).lines().toList()) {
      String[] cells = line.split("\t", -1);
      if (line.isEmpty() || cells[0].contains("-") || Integer.parseInt(cells[0]) > covered) {
        covered = line.isEmpty() ? 0 : Integer.parseInt(cells[0].replaceAll(".*-", ""));
        text.append(
            line.isEmpty()
                ? ""
                : spaces(cells[9], "Before", "")
                    + cells[1]
                    + spaces(cells[9], "After", cells[9].contains("=No") ? "" : " "));
      }
    }
    return text.toString();
  }

  private static String spaces(String misc, String side, String usual) {
    Matcher found = Pattern.compile("Spaces" + side + "=([^|]*)").matcher(misc);
    return found.find() ? found.group(1).replace("\\u00A0", "\u00A0").translateEscapes() : usual;
  }

  @BeforeAll
  static void train() {
    model =
        training("lstm", ALL)
            .set("stack.layers", 1)
            .set("arc-width", 12)
            .set("relation-width", 8)
            .set("train.epochs", 25)
            .run();
  }

  @AfterAll
  static void close() {
    model.close();
  }

  @Test
  void learnsEveryLayerOfItsTreebank() {
    String found = output("Va au lit! 10 000 chats jouent. 子猫が寝る。", "prose");
    assertThat(withoutComments(found)).isEqualTo(ALL);
    assertThat(found)
        .startsWith("# newpar\n# sent_id = 1-0\n# text = Va au lit!\n")
        .contains("\n\n# sent_id = 1-11\n# text = 10 000 chats jouent.\n");
  }

  @Test
  void theInputCanBeRebuilt() {
    String text = "\n  Va\tau  lit!\r\n😀 cafe\u0301\u00A0| # _ x\n\n\n10 000\nchats jouent.\n";
    String found = output(text, "prose");
    assertThat(rebuilt(found)).isEqualTo(text);
    assertThat(found.lines().filter("# newpar"::equals)).hasSize(2);
    assertThat(found.lines())
        .allMatch(
            line -> line.isEmpty() || line.startsWith("# ") || line.split("\t", -1).length == 10);
  }

  @Test
  void offsetsFitSubstring() {
    String text = "😀😀\r\n\r\nVa au lit! 10 000 chats jouent.";
    List<AnnotatedSentence> sentences = AnnotatedSentence.in(text, model.predict(text));
    assertThat(sentences)
        .allMatch(each -> text.substring(each.start(), each.end()).equals(each.text()));
    AnnotatedSentence bed = sentences.get(sentences.size() - 2);
    assertThat(bed.words())
        .map(word -> text.substring(word.start(), word.end()))
        .containsExactly("Va", "au", "au", "lit", "!");
    assertThat(bed.words())
        .map(AnnotatedSentence.Word::lemma)
        .containsExactly("aller", "à", "le", "lit", "!");
  }

  @Test
  void aLineCanBeOneSentenceAndItsWordsCanBeGiven() {
    assertThat(
            output("Va au lit! Va au lit!\nVa\n", "lines")
                .lines()
                .filter(line -> line.startsWith("# text")))
        .containsExactly("# text = Va au lit! Va au lit!", "# text = Va");
    assertThat(withoutComments(output("au lit!", "words")).strip().lines())
        .map(line -> line.split("\t", -1)[1])
        .containsExactly("au", "lit!");
  }

  @Test
  void filledColumnsAndOtherLinesAreKept() {
    String given =
        "# id = 7\n"
            + sentence("10~000 _ X _ _", "chats minou _ _ _", "jouent+ _ _ _ _", ". _ _ _ _")
                .replace("\n3\t", "\n2.1\tqui" + "\t_".repeat(8) + "\n3\t");
    assertThat(output(given, "conllu"))
        .isEqualTo(
            "# id = 7\n"
                + CATS.replace("NUM", "X")
                    .replace("\tchat\t", "\tminou\t")
                    .replace("\n3\t", "\n2.1\tqui" + "\t_".repeat(8) + "\n3\t"));
  }

  @Test
  void givenHeadsAndGuessedOnesMakeOneTree() {
    String found =
        output(
            sentence("10~000 _ _ 0 _", "chats _ _ _ _", "jouent _ _ _ _", ". _ _ _ _")
                + sentence("10~000 _ _ _ _", "chats _ _ _ _", "jouent _ _ 2 _", ". _ _ _ _"),
            "conllu");
    try (Stream<ConllSentence> read =
        ConllReader.read(Source.ofText("out", found), Task.Purpose.LABELLED)) {
      assertThat(read.map(ConllSentence::heads))
          .containsExactly(new int[] {-1, 2, 0, 2}, new int[] {1, -1, 1, 2});
    }
  }

  @Test
  void evalGivesWhatScoreGivesForThePredictedText() {
    String gold = CATS + sentence("Va aller VERB 0 root", "au au X 1 obj", "lit! lit NOUN 1 obl");
    Scores evaluated = model.evaluate(Source.ofText("gold", gold));
    Scores scored =
        TreebankScores.of(
            Source.ofText("gold", gold),
            Source.ofText("out", output("10 000 chats jouent. Va au lit!", "prose")));
    assertThat(scored.metrics()).containsAll(evaluated.metrics());
    assertThat(evaluated.get("words")).isBetween(0.3, 0.9);
  }

  @Test
  void aTextWithNoStopIsStillSplit() {
    String text = "chats ".repeat(700);
    assertThat(AnnotatedSentence.in(text, model.predict(text)))
        .isNotEmpty()
        .allMatch(each -> each.words().size() <= 600);
  }

  @Test
  void aPassageIsDrawnWithItsTags() {
    assertThat(
            model.predict("Va au lit! 10 000 chats jouent.").get(0).drawing().orElseThrow().get())
        .contains(">lit</text>", ">NUM</text>", ">nsubj</text>");
  }

  @Test
  void eachRecordOfJsonHasAnIdOfItsOwn() {
    assertThat(output("{\"text\": \"Va\"}\n{\"text\": \"Va\"}\n", "jsonl"))
        .contains("# sent_id = 1-0\n", "# sent_id = 2-0\n");
    assertThat(output("{\"tokens\": [\"Va\"]}\n", "jsonl"))
        .startsWith("# sent_id = 1-0\n# text = Va\n");
  }

  @Test
  void aRunCanBeReviewed() {
    List<Review> reviews = new ArrayList<>();
    training("lstm", ALL).review(reviews::add).run().close();
    assertThat(reviews).hasSize(1);
  }

  @Test
  void blankInputHasNoSentences() {
    assertThat(AnnotatedSentence.in(" ", model.predict(" "))).isEmpty();
    assertThat(output("\n\n", "prose")).isEmpty();
  }

  @Test
  void emptyColumnsStayEmptyAndMissingSpacingIsGuessed() {
    String bare = sentence("cats _ NOUN _ _", "purr _ VERB _ _", ". _ PUNCT _ _");
    try (Model tagger = training("lstm", bare).set("train.epochs", 12).run()) {
      assertThat(withoutComments(output(tagger, Source.ofText("in", "cats purr. "))))
          .isEqualTo(sentence("cats _ NOUN _ _", "purr+ _ VERB _ _", ". _ PUNCT _ _"));
      assertThat(tagger.evaluate(Source.ofText("gold", bare)).main().name()).isEqualTo("upos");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"easy-first", "gru"})
  void theModelIsAParserOrACell(String name) {
    try (Model other = training(name, ALL + sentence("no _ _ _ _", "tree _ _ _ _")).run()) {
      assertThat(output(other, Source.ofText("in", "Va"))).contains("\t0\troot\t");
    }
  }

  @Test
  void refusesAModelThatNeedsTrees() {
    assertThatThrownBy(() -> training("tree-lstm", ALL).run())
        .hasMessageContaining("raw text has none");
  }
}
