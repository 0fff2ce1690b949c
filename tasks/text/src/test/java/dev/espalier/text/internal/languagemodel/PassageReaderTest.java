package dev.espalier.text.internal.languagemodel;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.Examples;
import dev.espalier.text.Samples;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PassageReaderTest {
  private static List<Passage> read(Source source, Task.Purpose purpose, String column) {
    LanguageModelOptions options =
        Samples.options(LanguageModelOptions.class, Map.of("textColumn", column));
    try (Stream<Passage> passages = new PassageReader(options, purpose).read(source)) {
      return passages.toList();
    }
  }

  private static String text(List<Passage> passages) {
    return passages.stream()
        .map(each -> each.text() + (each.endsLine() ? "\n" : ""))
        .collect(joining());
  }

  private static String text(Source source) {
    return text(read(source, Task.Purpose.LABELLED, ""));
  }

  @Test
  void readsALineOverTheLimitInShortPassages() {
    String text = "the long tide turns ".repeat(510_000) + "\n" + "潮汐。".repeat(9000) + "\n";
    List<Passage> passages = read(Source.ofText("text", text), Task.Purpose.LABELLED, "");

    assertThat(passages.stream().mapToInt(each -> each.text().length()).max().orElseThrow())
        .isLessThan(6000);
    assertThat(text(passages).equals(text)).as("the passages make the text").isTrue();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a.csv | id,text,label\\n1,a tide,x\\n2,NaN,x\\n3,\"b, c\\nd\",y\\n4,e,x",
        "a.txt | label;text\\nx;a tide\\ny;b, c\\nx;d\\ny;e",
        "a.txt | 1\\ta tide\\n2\\tb, c\\n3\\td\\n4\\te",
        "a.txt | {'id': 1, 'story': 'a tide'}\\n{'id': 2, 'story': 'b, c\\\\nd\\\\ne'}",
        "a.jsonl | {'text': 'a tide'}\\n{'text': null}\\n{'text': 'b, c\\\\r\\\\nd\\\\ne'}",
        "a.json | [\\n{'text': 'a tide'},\\n{'text': 'b, c\\\\nd\\\\ne'}]",
        "a.sgm | <doc>\\n<seg>a tide</seg><seg>b, c</seg>\\n<seg>d</seg>\\n<seg>e</seg>\\n</doc>"
      })
  void takesOnlyTheTextOfATable(String name, String contents) {
    String file = contents.translateEscapes().replace('\'', '"');
    assertThat(text(Source.ofText(name, file))).isEqualTo("a tide\nb, c\nd\ne\n");
    assertThat(text(Source.ofText(name, file).withFormat("lines"))).isEqualTo(file + "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "body, and soul\nfire, and ice\n",
        "Yes,sir\nNo,sir\n",
        "text\nmore text\n",
        "ANN\tGo.\nBO\tWhere to?\nANN\tHome.\nBO\tNow?\n",
        "[1] A note\n{ a set }\n",
        "<s> a <unk> </s>\n"
      })
  void proseThatResemblesATableStaysWhole(String prose) {
    assertThat(text(Source.ofText("a.txt", prose))).isEqualTo(prose);
  }

  @Test
  void aTableOfSeveralTextsNeedsAChoice() {
    Source table = Source.ofText("a.jsonl", "{\"en\": \"a tide\", \"fr\": \"la marée\"}");
    assertThatThrownBy(() -> text(table)).hasMessageContaining("set text-column to one of");
    assertThat(text(read(table, Task.Purpose.LABELLED, "fr"))).isEqualTo("la marée\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " a\t", "a\rb", "a\0b", "{\"text\": \"a\"}", "<seg>a", "NaN", "[1]"})
  void aTypedTextIsOnePassage(String typed) {
    Passage expected = new Passage(typed.replaceAll("[\r\0]", " "), true);
    assertThat(read(Source.ofTyped("typed", typed), Task.Purpose.UNLABELLED, ""))
        .containsExactly(expected);
    assertThat(read(Examples.ofTexts(List.of(typed, "a\nb")), Task.Purpose.UNLABELLED, "story"))
        .containsExactly(expected, new Passage("a\nb", true));
  }

  @Test
  void aLineBreakInsideATextIsAToken() {
    assertThat(Segmentation.SPACED_WORDS.split(new Passage("a b\n\nc", true)))
        .containsExactly("a", "b", "\n", "\n", "c", "\n");
  }
}
