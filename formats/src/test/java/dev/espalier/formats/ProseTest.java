package dev.espalier.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProseTest {
  private static List<Object> read(Source source) {
    try (Stream<Object> parts = Prose.read(source, prose -> prose, sentence -> sentence)) {
      return parts.toList();
    }
  }

  private static List<Prose> passages(String text, String format) {
    return read(Source.ofText("in", text).withFormat(format)).stream()
        .map(Prose.class::cast)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void paragraphsHoldEveryCharacter(String end) {
    String first = end + " One 😀." + end + "Cafe\u0301. " + end + " " + end + end;
    List<Prose> found = passages(first + "Two.", "prose");
    assertThat(found).map(Prose::text).containsExactly(first, "Two.");
    assertThat(found).map(Prose::offset).containsExactly(0L, first.length() - 1L);
    assertThat(found).map(prose -> prose.line().number()).containsExactly(2L, 6L);
  }

  @Test
  void aBlankLineBetweenSentencesOpensAParagraph() {
    List<Prose> found = passages("a\nb\n\nc\n", "lines");
    assertThat(found).map(Prose::text).containsExactly("a\n", "b\n\n", "c\n");
    assertThat(found).map(Prose::opensParagraph).containsExactly(true, false, true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"Ask Dr. Who about nothing. ", "猫が好きです。", "no stop at all ", "😀"})
  void anEndlessLineComesInShortPiecesCutAtSentences(String sentence) {
    String text = sentence.repeat((int) (Limit.LINE.value() * 1.1 / sentence.length()));
    List<Prose> found = passages(text, "prose");
    assertThat(found.stream().map(Prose::text).collect(Collectors.joining()).equals(text)).isTrue();
    assertThat(found).allMatch(prose -> prose.text().length() <= 8192);
    assertThat(found).filteredOn(Prose::opensParagraph).hasSize(1);
    assertThat(found)
        .allMatch(prose -> sentence.startsWith("no") || prose.text().startsWith(sentence));
  }

  @Test
  void columnsAreKnownByTheirLook() {
    assertThat(read(Source.ofText("in", "# text = a\n1\ta" + "\t_".repeat(8) + "\n")))
        .singleElement()
        .isInstanceOf(ConllSentence.class);
    assertThat(read(Source.ofText("in", "# A heading\n1. An item\n")))
        .singleElement()
        .isInstanceOf(Prose.class);
  }

  @Test
  void aTreebankUnderATitleIsNotTakenForText() {
    assertThatThrownBy(() -> read(Source.ofText("in", "Title\n1\ta" + "\t_".repeat(8) + "\n")))
        .hasMessageStartingWith("in:2: the line has columns");
  }

  @Test
  void eachTextInJsonIsOnePassage() {
    assertThat(read(Source.ofText("in", "{\"text\": \" a\\n\\nb\"}\n")))
        .map(prose -> ((Prose) prose).text())
        .containsExactly(" a\n\nb");
  }
}
