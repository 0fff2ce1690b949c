package dev.espalier.syntax;

import static dev.espalier.syntax.Conllus.sentence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Scores;
import dev.espalier.api.task.Source;
import dev.espalier.formats.Lines;
import dev.espalier.testkit.SharedData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TreebankScoresTest {
  private static final String GOLD =
      sentence(
          "va aller VERB 0 root",
          "2-3 au",
          "à à ADP 4 case",
          "le le DET 4 det",
          "lit lit NOUN 1 obl:arg");

  private static Scores score(String gold, String system) {
    return TreebankScores.of(Source.ofText("gold", gold), Source.ofText("system", system));
  }

  @Test
  void givesTheOfficialFigures() throws IOException {
    Path folder = SharedData.path("data/ud-scorer-case");
    Scores scores =
        TreebankScores.of(
            Source.of(folder.resolve("cs_pud-gold.conllu.gz")),
            Source.of(folder.resolve("cs_pud-udpipe-pdtc-ud-2.17-251125.conllu.gz")));
    Map<String, Double> official = new HashMap<>();
    try (Lines table = Lines.open(Source.of(folder.resolve("eval.txt.gz")))) {
      table.stream()
          .skip(2)
          .map(line -> line.text().split(" *\\| *", -1))
          .forEach(
              cells ->
                  official.put(
                      cells[0]
                          .toLowerCase(Locale.ROOT)
                          .replace("ufeats", "features")
                          .replace("alltags", "all_tags"),
                      Double.parseDouble(cells[3]) / 100));
    }
    assertThat(scores.metrics())
        .hasSize(13)
        .allSatisfy(
            metric ->
                assertThat(metric.value()).isCloseTo(official.get(metric.name()), within(0.00005)));
  }

  @Test
  void theWordsOfATokenPairByTheirForms() {
    Scores scores =
        score(
            GOLD,
            sentence(
                "va aller VERB 0 root",
                "2-3 au",
                "a a ADP 4 case",
                "LE le DET 4 det",
                "lit lire NOUN 1 obl"));
    assertThat(scores.get("tokens")).isEqualTo(1);
    assertThat(scores.get("words")).isEqualTo(0.75);
    assertThat(scores.get("las")).isEqualTo(0.75);
    assertThat(scores.get("lemmas")).isEqualTo(0.5);
    assertThat(scores.get("clas")).isEqualTo(1);
    assertThat(scores.get("mlas")).isEqualTo(0.5);
  }

  @Test
  void sentencesAndTokensMayDiffer() {
    Scores scores =
        score(
            GOLD,
            sentence("va aller VERB 0 root") + sentence("au au ADP 2 case", "lit lit NOUN 0 root"));
    assertThat(scores.get("sentences")).isZero();
    assertThat(scores.get("words")).isEqualTo(4.0 / 7);
    assertThat(scores.get("uas")).isEqualTo(2.0 / 7);
  }

  @Test
  void refusesAnotherTextWithBothPlaces() {
    assertThatThrownBy(() -> score(GOLD + GOLD, GOLD + GOLD.replace("lit", "lot")))
        .hasMessageStartingWith(
            "system:7: the text goes on 'ot', where that of gold:7 goes on 'it'");
    assertThatThrownBy(() -> score(GOLD + GOLD, GOLD)).hasMessageContaining("the text ends");
    assertThatThrownBy(() -> score(GOLD, GOLD + GOLD)).hasMessageContaining("gold:1 ends");
  }

  @Test
  void refusesARangeBeyondItsSentence() {
    assertThatThrownBy(() -> score(GOLD, GOLD.replace("2-3", "2-9")))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("system:2:");
  }
}
