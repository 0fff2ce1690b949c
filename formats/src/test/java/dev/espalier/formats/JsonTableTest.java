package dev.espalier.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JsonTableTest {
  private static Table table(String text) {
    return Table.json(Lines.open(Samples.of(text)), 1000);
  }

  private static List<String> rows(String text) {
    return table(text).rows().map(row -> row.line().number() + " " + row.cells()).toList();
  }

  @Test
  void anArrayGivesEachObjectWithTheLineWhereItStarts() {
    assertThat(rows("[{\"a\":\"},{\\\"\",\"b\":1},{\"a\":\"]\",\"b\":[2]}]"))
        .containsExactly("1 [},{\", 1]", "1 [], [2]]");
    assertThat(rows("\n[\n  {\n    \"a\": \"x\"\n  },\n\n  {\n    \"a\": \"y\"\n  }\n]\n"))
        .containsExactly("3 [x]", "7 [y]");
    assertThat(rows("{\n \"a\": 1\n}\n{\n \"a\": 2\n}")).containsExactly("1 [1]", "4 [2]");
    assertThat(rows("[]")).isEmpty();
  }

  @Test
  void anArrayGoesOnPastItsSampleAndMayBeTriedTwice() {
    Lines lines = Lines.open(Samples.of("[\n" + "{\"a\": 1},\n".repeat(2500) + "{\"a\": 2}]"));
    assertThat(Table.json(lines, 1).columns()).containsExactly("a");
    assertThat(Table.json(lines, 9).rows().toList())
        .hasSize(2501)
        .last()
        .matches(row -> row.line().number() == 2502 && row.get(0).equals("2"));
  }

  @Test
  void nestedObjectsGiveDottedNames() {
    String text =
        "{\"id\":1,\"pair\":{\"en\":\"a\",\"de\":{\"x\":\"b\"}}}\n{\"id\":2,\"pair\":null}";
    assertThat(table(text).columns()).containsExactly("id", "pair.en", "pair.de.x");
    assertThat(rows(text)).containsExactly("1 [1, a, b]", "2 [2, , ]");
  }

  @Test
  void aMapWithManyKeysStaysOneColumn() {
    String text =
        IntStream.range(0, 200)
            .mapToObj(i -> "{\"counts\":{\"w" + i + "\":1}}\n")
            .collect(Collectors.joining());
    assertThat(table(text).columns()).containsExactly("counts");
  }

  @Test
  void pythonsNanIsAMissingValue() {
    assertThat(rows("{\"a\": NaN, \"b\": \"NaN $1\"}")).containsExactly("1 [, NaN $1]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[~{~\"a\": 1,~\"b\": oops~}]|4: the line is not valid JSON",
        "[~{\"a\": 1},~7]|3: there is something here that is not a JSON object",
        "[~{\"a\": 1},~{\"a\": 2}|1: the array that starts here never closes",
        "[~{\"a\": 1},~{\"a\": 2|3: the object that starts here never closes",
        "[~{~\"a\": \"x~y\"}]|3: a string is still open"
      })
  void aFaultIsReportedAtItsOwnLine(String text, String message) {
    assertThatThrownBy(() -> rows(text.replace('~', '\n')))
        .hasMessageStartingWith("sample:" + message);
  }

  @Test
  void bracketsAloneDoNotMakeJson() {
    Predicate<String> isJson = text -> Table.isJson(Lines.open(Samples.of(text)));
    assertThat(isJson)
        .accepts("{\"a\":1}", "[{\"a\":1}]", "\n[\n {\n  \"a\": 1")
        .rejects("", "[", "{\nword", "[MAX 1 2 ]", "[1] A note", "{a}");
  }

  @Test
  void anArrayOnOneLineMayBeLongerThanALine() {
    String text = "[" + "{\"a\":\"é \\\"}\\\\ b\"},".repeat(2000) + "{\"a\":\"end\"}]";
    Samples.withLimit(
        "line",
        100,
        () -> {
          Table table = Table.json(Lines.open(Source.ofText("a.json", text)), 1);
          assertThat(table.rows().map(row -> row.get(0)))
              .hasSize(2001)
              .containsOnly("é \"}\\ b", "end");
        });
  }

  @Test
  void theOneListInAnObjectIsTheTable() {
    assertThat(rows("{\"reviews\":[{\"a\":1},{\"a\":NaN}]}")).containsExactly("1 [1]", "1 []");
    assertThat(
            rows(
                "{\n\"note\": \"[{\", \"tags\": [1],\n\"schema\": {\"fields\": [{\"b\": 0}]},\n\"data\": [\n{\"a\": 1},\n{\"a\": 2}\n],\n\"n\": 2\n}\n"))
        .containsExactly("5 [1]", "6 [2]");
  }

  @Test
  void anExampleWithAListIsNoWrapper() {
    assertThat(table("{\"data\":[{\"a\":1}]}\n{\"data\":[{\"a\":2}]}").columns())
        .containsExactly("data");
    assertThat(table("{\"text\":\"a\",\"items\":[{\"a\":1}]}").columns())
        .containsExactly("text", "items");
    assertThat(table("{\"id\":1,\"spans\":[{\"a\":1}]}").columns()).containsExactly("id", "spans");
    assertThat(table("{\"train\":[{\"a\":1}],\"test\":[{\"a\":1}]}").columns())
        .containsExactly("train", "test");
  }

  @Test
  void aSecondListBeyondTheSampleIsRefused() {
    String first =
        "{\n\"train\": [\n"
            + ("{\"a\": \"" + "x".repeat(1000) + "\"},\n").repeat(1100)
            + "{\"a\": 1}]";

    assertThat(rows(first + "}")).hasSize(1101);
    assertThatThrownBy(() -> rows(first + ",\n\"test\": [{\"a\": 1}]}"))
        .hasMessageStartingWith("sample:1104: more objects follow");
  }
}
