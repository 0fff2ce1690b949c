package dev.espalier.translation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.internal.wiring.Settings;
import dev.espalier.formats.Tokenizer;
import dev.espalier.testkit.SharedData;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ParallelReaderTest {
  private static final List<String> PAIRS = List.of("a dog , big > ein Hund", "no > nein");

  private static List<String> read(
      Source source, Task.Purpose purpose, Map<String, String> settings) {
    TranslateOptions options =
        new Settings(List.of(settings)).resolve("translate", TranslateOptions.class);
    try (Stream<Example> examples = new ParallelReader(options, purpose).read(source)) {
      return examples
          .map(
              each ->
                  String.join(" ", each.sentence(Tokenizer.WHITESPACE).words())
                      + " > "
                      + each.target())
          .toList();
    }
  }

  private static List<String> read(Source source) {
    return read(source, Task.Purpose.LABELLED, Map.of());
  }

  private static Source aligned(String sources, String targets) {
    return Source.of(List.of(Source.ofText("a.en", sources), Source.ofText("a.de", targets)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.txt | a dog , big\\tein Hund\\nno\\tnein",
        "a.tsv | en\\tde\\r\\na dog , big\\tein Hund\\r\\n\\r\\nno\\tnein\\r\\n",
        "a.tsv | a dog , big\\tein Hund\\tCC-BY\\nno\\tnein\\tCC-BY",
        "a.csv | English,German\\n\"a dog , big\",ein Hund\\nno,nein",
        "a.csv | id;Target;Source\\n1;ein Hund;a dog , big\\n2;nein;no",
        "a.csv | 1;a dog , big;ein Hund\\n2;no;nein",
        "a.txt | {\"en\": \"a dog , big\", \"de\": \"ein Hund\"}\\n{\"de\": \"nein\", \"en\": \"no\"}"
      })
  void readsATable(String name, String text) {
    assertThat(read(Source.ofText(name, text.translateEscapes()))).isEqualTo(PAIRS);
  }

  @Test
  void columnsCanBeChosen() {
    Source table = Source.ofText("a.csv", "old,new\nnein,no\n");
    assertThat(read(table, Task.Purpose.LABELLED, Map.of("source-column", "new")))
        .containsExactly("no > nein");
    assertThatThrownBy(() -> read(table, Task.Purpose.LABELLED, Map.of("target-column", "neu")))
        .hasMessageContainingAll("a.csv", "no column 'neu'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a dog , big\nno",
        "a dog , big\nno\n\n\n",
        "( ( a dog ) ( , big ) )\n( no )\n",
        "(NP (DT a)\n  (NN dog) (, ,)\n  (JJ big))\n\n(INTJ no)\n"
      })
  void readsAlignedFilesOfTextOrTrees(String sources) {
    assertThat(read(aligned(sources, "ein Hund\nnein\n"))).isEqualTo(PAIRS);
  }

  @Test
  void aBlankLineKeepsTheFilesAligned() {
    assertThat(read(aligned("a\n\n\nd\ne", "A\n\nC\n\nE")))
        .containsExactly("a > A", " > C", "d > ", "e > E");
  }

  @Test
  void filesOfUnequalLengthAreRefusedWithBothCounts() {
    assertThatThrownBy(() -> read(aligned("a\nb\nc\nd\n\n", "A\nB\n")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a.en: it has 4 sentences, and a.de has 2");
    assertThatThrownBy(() -> read(aligned("a\n", "A\nB\nC")))
        .hasMessageContaining("has 1 sentences, and a.de has 3");
    assertThatThrownBy(() -> read(aligned("a\nc\n\n", "A\nB\nC\n")))
        .hasMessageContaining("has 2 sentences, and a.de has 3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.en", "a.tsv"})
  void oneSideAloneIsRefusedEvenIfItHasCommas(String name) {
    assertThatThrownBy(() -> read(Source.ofText(name, "yes, sir\nno, sir\n")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("train.en,train.de");
  }

  @Test
  void aLineInBracketsAmongProseKeepsThem() {
    List<String> expected = List.of("( loud applause ) > x", "a > y", "b > z");
    assertThat(read(aligned("( loud applause )\na\nb", "x\ny\nz"))).isEqualTo(expected);
    assertThat(read(Source.ofText("a.tsv", "( loud applause )\tx\na\ty\nb\tz")))
        .isEqualTo(expected);
    assertThat(read(aligned("( loud applause )", "x").withFormat("lines")))
        .containsExactly(expected.get(0));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.csv | translation,english\\nja,yes | '' | yes",
        "a.tsv | ja\\tyes | 1 | yes",
        "a.tsv | yes | 1 | yes",
        "a.tsv | yes, sir\\nyes, sir | '' | yes, sir"
      })
  void aTableToTranslateGivesItsSources(String name, String text, String target, String source) {
    Source table = Source.ofText(name, text.translateEscapes());
    assertThat(read(table, Task.Purpose.UNLABELLED, Map.of("target-column", target)))
        .containsOnly(source + " > ");
  }

  @Test
  void everyLineToTranslateIsAnExample() {
    assertThat(read(Source.ofText("a.en", "yes, sir\n\nno\n"), Task.Purpose.UNLABELLED, Map.of()))
        .containsExactly("yes, sir > ", " > ", "no > ");
    assertThat(
            read(
                Source.ofText("a.csv", "target,source\nja,yes\n"),
                Task.Purpose.UNLABELLED,
                Map.of()))
        .containsExactly("yes > ");
  }

  @ParameterizedTest
  @CsvSource({
    "multi30k/val.en.gz, multi30k/val.de.gz, 1014",
    "tanaka-enja/dev.en.gz, tanaka-enja/dev.ja.gz, 500"
  })
  void readsPublicData(String sources, String targets, int pairs) {
    assertThat(
            read(
                Source.of(
                    Stream.of(sources, targets)
                        .map(name -> Source.of(SharedData.path("data/" + name)))
                        .toList())))
        .hasSize(pairs);
  }
}
