package dev.espalier.translation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Prediction;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.core.Espalier;
import dev.espalier.core.Examples;
import dev.espalier.core.Model;
import dev.espalier.core.Training;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.xml.sax.InputSource;

class TranslateTaskTest {
  private static final Espalier ESPALIER = Espalier.builder().threads(1).build();

  @TempDir Path folder;

  /** Four to six letters, which translate as their capitals. A name now and then stays as it is. */
  private static Source pairs(int count, int seed, UnaryOperator<String> sourceForm) {
    Random random = new Random(seed);
    StringBuilder table = new StringBuilder();
    for (int pair = 0; pair < count; pair++) {
      List<String> words =
          new ArrayList<>(List.of("a", "b", "c", "d", "e", "f", "N" + seed + "_" + pair));
      Collections.shuffle(words, random);
      String text = String.join(" ", words.subList(0, 4 + random.nextInt(3)));
      table
          .append(sourceForm.apply(text))
          .append('\t')
          .append(text.toUpperCase(Locale.ROOT))
          .append('\n');
    }
    return Source.ofText("pairs.tsv", table.toString());
  }

  private static String bracketed(String text) {
    return Stream.of(text.split(" "))
        .reduce((left, right) -> "( " + left + " " + right + " )")
        .orElseThrow();
  }

  private static Training small(String model, Source pairs, int epochs) {
    Training training = ESPALIER.train("translate", model).on(pairs).set("train.epochs", epochs);
    Map.of(
            "embedding",
            16,
            "hidden",
            12,
            "decoder-hidden",
            24,
            "input-dropout",
            0,
            "decoder-dropout",
            0,
            "rate",
            0.02,
            "min-count",
            2,
            "dev-share",
            0)
        .forEach(training::set);
    return training;
  }

  private static List<String> texts(List<Prediction> answers) {
    return answers.stream().map(Prediction::text).toList();
  }

  @Test
  void learnsToTranslateAndCopiesUnknownWords() {
    Path file = folder.resolve("model");
    small("lstm", pairs(600, 1, text -> text), 12).saveTo(file).run().close();
    Source test = pairs(60, 2, text -> text);
    try (Model model = ESPALIER.load(file);
        Model unreplaced =
            ESPALIER.load(file, Map.of("replace-unknown", "false", "train.batch", "1"))) {
      assertThat(model.evaluate(test).get("bleu")).isGreaterThan(90);
      assertThat(model.evaluate(test).count()).isEqualTo(60);
      assertThat(texts(model.predict("c Zoë a f\n\nb a d e")))
          .containsExactly("C Zoë A F", "", "B A D E");
      assertThat(texts(unreplaced.predict("c Zoë a f\n\nb a d e")))
          .containsExactly("C <unk> A F", "", "B A D E");
      assertThat(model.evaluate(test).get("perplexity")).isBetween(1.0, 1.5);
      Source longer = Source.ofText("a.tsv", "c Zoë a f\tC Zoë A F B D E A");
      assertThat(unreplaced.evaluate(longer).get("length_ratio")).isEqualTo(0.5);
      assertThat(model.info().options()).containsKey("lstm").doesNotContainKey("gru");
    }
  }

  @Test
  void theFullModelLearnsFromBracketedSources() {
    try (Model model =
        small("syntax-nmt", pairs(600, 1, TranslateTaskTest::bracketed), 10)
            .set("coverage-width", 4)
            .run()) {
      assertThat(model.evaluate(pairs(60, 2, TranslateTaskTest::bracketed)).get("bleu"))
          .isGreaterThan(70);
      assertThatThrownBy(() -> model.predict("a b c"))
          .isInstanceOf(BadInputException.class)
          .hasMessageContainingAll("the input:1", "parser=FILE");
    }
  }

  @Test
  void eachRowOfThePapersTable2IsAModelOfItsOwn() {
    Set<Long> sizes = new HashSet<>();
    for (String encoder :
        List.of("none tree-gru", "up tree-lstm", "up tree-gru", "both tree-gru")) {
      for (String coverage :
          encoder.startsWith("none") ? List.of("none", "word") : List.of("none", "word", "tree")) {
        String[] options = encoder.split(" ", -1);
        Training row = small("syntax-nmt", pairs(8, 1, TranslateTaskTest::bracketed), 1);
        try (Model model =
            row.set("tree", options[0])
                .set("composer", options[1])
                .set("coverage", coverage)
                .run()) {
          assertThat(model.predict("( a b )")).hasSize(1);
          sizes.add(model.info().parameters());
        }
      }
    }
    assertThat(sizes).hasSize(11);
  }

  @Test
  void aParserIsStoredInsideTheModelAndKeepsItsTrees() throws Exception {
    Path parser = folder.resolve("parser");
    Path file = folder.resolve("model");
    String trees = "( ( a b ) ( c d ) )\n( a ( c ( b d ) ) )\n".repeat(40);
    ESPALIER
        .train("bracket", "spinn")
        .on(Source.ofText("a.trees", trees))
        .set("hidden", 8)
        .set("rate", 0.03)
        .saveTo(parser)
        .run()
        .close();
    String bracketed;
    try (Model alone = ESPALIER.load(parser)) {
      bracketed = String.join("\n", texts(alone.predict("a b c d\na c b d")));
    }
    assertThat(bracketed).isEqualTo("( ( a b ) ( c d ) )\n( a ( c ( b d ) ) )");
    small("syntax-nmt", pairs(300, 1, text -> text), 5)
        .set("parser", parser.toString())
        .saveTo(file)
        .run()
        .close();
    Files.delete(parser);
    try (Model model = ESPALIER.load(file)) {
      List<Prediction> plain = model.predict("a b c d\na c b d");
      assertThat(plain)
          .map(Prediction::fields)
          .isEqualTo(model.predict(bracketed).stream().map(Prediction::fields).toList());
      assertThat(plain.get(0).fields())
          .isNotEqualTo(model.predict("( a ( b ( c d ) ) )").get(0).fields());

      String svg = model.predict("a :) <b> & e").get(0).drawing().orElseThrow().get();
      String shown =
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new InputSource(new StringReader(svg)))
              .getDocumentElement()
              .getTextContent();
      assertThat(shown).contains("\n<b>\n", "\n:)\n", "[a :) … e]");
    }
    assertThatThrownBy(
            () ->
                small("tree-gru", pairs(4, 1, text -> text), 1)
                    .set("parser", file.toString())
                    .run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("for the task 'translate'");
  }

  @Test
  void lengthsBeyondTheLimitsAreRefused() {
    assertThatThrownBy(
            () -> small("gru", pairs(4, 1, text -> text), 1).set("train-length", 3).run())
        .hasMessageContainingAll("pairs.tsv:1", "train-length");
    try (Model model = small("gru", pairs(4, 1, text -> text), 1).set("max-length", 6).run()) {
      List<Prediction> answers = new ArrayList<>();
      assertThatThrownBy(
              () -> model.predict(Source.ofText("in", "a\n" + "a ".repeat(7)), answers::add))
          .hasMessageContainingAll("in:2", "7 words", "max-length");
      assertThat(answers).hasSize(1);
    }
  }

  @Test
  void piecesAreJoinedForOutputAndScores() {
    Source pieces = Source.ofText("a.tsv", "a b\tgre@@ en lea@@ ves fall do@@ wn\n".repeat(60));
    try (Model model = small("gru", pieces, 12).set("train.batch", 4).run()) {
      assertThat(model.predict("a b").get(0).text()).isEqualTo("green leaves fall down");
      // Four of the pieces match in a row, but not four words.
      Scores scores = model.evaluate(Source.ofText("b.tsv", "a b\tgre@@ en lea@@ ves fall\n"));
      assertThat(scores.get("bleu")).isZero();
      assertThat(scores.get("length_ratio")).isEqualTo(4.0 / 3);
    }
  }

  @Test
  void eachTypedTextHasOneAnswerAndEachReferenceOneScore() {
    List<String> texts =
        List.of(
            "",
            " ",
            "a\tb",
            "a\rb",
            "a\0b",
            "\"",
            "# a",
            "{",
            "{\"a\": 1}",
            "(",
            "(a",
            "( )",
            "<b>",
            "<?xml a",
            "<seg>",
            "source",
            "12",
            "[1]",
            "NaN");
    Source table = Source.ofText("a.csv", "en,de\n" + "a b,A B\n".repeat(20));
    try (Model model = small("gru", table, 1).run()) {
      for (String text : texts) {
        assertThat(model.predict(text)).as(text).hasSize(1);
        assertThat(model.predict(Examples.ofTexts(List.of(text, "a\n\nb"))))
            .as(text)
            .hasSize(2)
            .first()
            .extracting(Prediction::text)
            .isEqualTo(model.predict(text).get(0).text());
        assertThat(model.predict(Examples.ofTexts(List.of(text)))).as(text).hasSize(1);
      }
      assertThat(model.evaluate(Source.ofText("b.csv", "en,de\na b,A B\na b,\nb a,N/A\n")).count())
          .isEqualTo(1);
      assertThat(model.evaluate(Source.ofText("b.csv", "German,English\nB A C,a b\n")))
          .isEqualTo(model.evaluate(Source.ofText("b.csv", "en,de\na b,B A C\n")));
      Source reversed = Source.of(List.of(Source.ofText("b.de", "A"), Source.ofText("b.en", "a")));
      assertThatThrownBy(() -> model.evaluate(reversed))
          .hasMessageContaining("is in 'de', and the model translates from 'en'");
    }
  }
}
