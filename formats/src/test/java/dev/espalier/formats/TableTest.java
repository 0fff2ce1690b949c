package dev.espalier.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
  private static final List<List<String>> ROWS =
      List.of(List.of("good, very", "pos"), List.of("bad", "neg"));

  private static Table table(Source source) {
    return Table.delimited(Lines.open(source), 1000, Table.DELIMITERS, List.of("text", "label"));
  }

  private static List<List<String>> cells(String text) {
    return table(Samples.of(text)).rows().map(Row::cells).toList();
  }

  private static List<List<String>> jsonCells(Source source) {
    return Table.json(Lines.open(source), 1000).rows().map(Row::cells).toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text,label\n\"good, very\",pos\nbad,neg",
        "text;label\ngood, very;pos\nbad;neg",
        "sep=;\ntext;label\ngood, very;pos\nbad;neg",
        "text\tlabel\ngood, very\tpos\nbad\tneg",
        "\" TEXT \", Label\n \"good, very\" , pos\nbad , neg",
        "\ntext,label\n\n\"good, very\",pos\n,\nbad,neg\n\n",
        "Reviews, March\n\ntext,label\n\"good, very\",pos\nbad,neg",
        "Reviews;\ntext;label\ngood, very;pos\nbad;neg",
        "text,label\n\"good, very\",pos\ntext,label\nbad,neg",
        "good, very\tpos\nbad\tneg"
      })
  void readsTablesAsPeopleSaveThem(String text) {
    assertThat(cells(text)).isEqualTo(ROWS);
  }

  @Test
  void findsColumnsByNameOrNumber() {
    Table table = table(Samples.of("id, Gold_Label ,TEXT\n1,a,b"));
    assertThat(table.find(List.of("absent", "gold label"))).hasValue(1);
    assertThat(table.choose("3")).hasValue(2);
    assertThat(table.choose("4")).isEmpty();
    assertThatThrownBy(() -> table(Samples.of("text,Text\na,b")).find(List.of("text")))
        .hasMessageContaining("two columns are called 'text'");
  }

  @Test
  void tellsAHeaderFromDataByItsContents() {
    assertThat(table(Samples.of("day;price\n1;2,5\n2;3,5")).columns())
        .containsExactly("day", "price");
    assertThat(cells("frase,clase\na,x\nb,x\nc,y\nd,y")).hasSize(4);
    assertThat(cells("a,x\nb,x\nc,y\nd,y")).hasSize(4);
    assertThat(cells("text,an essay\nimage,a photo\ntext,a poem")).hasSize(3);
  }

  @Test
  void aStrayQuoteInATabSeparatedFileIsText() {
    assertThat(
            cells(
                "label\ttext\na\t\"open\nb\tshut\"\nc\t\"Hi\" he said\nd\t\"two\nlines\"\ne\t\"end"))
        .extracting(row -> row.get(1))
        .containsExactly("\"open", "shut\"", "\"Hi\" he said", "two\nlines", "\"end");
  }

  @Test
  void aLineBreakMayBeQuotedBetweenTabs() {
    assertThat(cells("id\ttext\tlabel\n1\t\"a\nb\"\tx")).containsExactly(List.of("1", "a\nb", "x"));
  }

  @Test
  void namesTheLineOfABrokenRow() {
    String start = "label,text\na,\"two\nlines\"\n";
    assertThatThrownBy(() -> cells(start + "b,\"open\nc,d"))
        .hasMessageStartingWith("sample:4: a quote");
    assertThatThrownBy(() -> cells(start + "b,\"open\nc,\"d\""))
        .hasMessageStartingWith("sample:4: a quote");
    assertThatThrownBy(() -> cells(start + "b,c,d"))
        .hasMessageStartingWith("sample:4: the row has 3 fields");
    assertThatThrownBy(() -> table(Samples.of(start + "b")).rows().forEach(row -> row.get(1)))
        .hasMessageStartingWith("sample:4: the row ends before column 2");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";"})
  void quotedCellsSurviveARoundTrip(String delimiter) {
    RandomGenerator random = new SplittableRandom(2);
    Supplier<String> cell =
        () ->
            random
                .ints(random.nextInt(8), 0, 8)
                .mapToObj(i -> "\",;\t\n é|".substring(i, i + 1))
                .collect(Collectors.joining("", "<", ">"));
    List<List<String>> rows =
        Stream.generate(() -> List.of(cell.get(), cell.get())).limit(2000).toList();
    String text =
        Stream.concat(Stream.of(List.of("text", "label")), rows.stream())
            .map(
                row ->
                    row.stream()
                        .map(value -> '"' + value.replace("\"", "\"\"") + '"')
                        .collect(Collectors.joining(delimiter)))
            .collect(Collectors.joining("\n"));
    assertThat(cells(text)).isEqualTo(rows);
  }

  @Test
  void jsonKeysAreColumns() {
    String text = "{\"text\": \"e\\u0301\", \"label\": 1}\n\n{\"Label\": true, \"text\": null}";
    assertThat(jsonCells(Samples.of(text))).containsExactly(List.of("é", "1"), List.of("", "true"));
    assertThatThrownBy(() -> jsonCells(Samples.of(text + "\n{text: 1}")))
        .hasMessageStartingWith("sample:4: the line is not valid JSON");
    assertThatThrownBy(() -> jsonCells(Samples.of("{\"a\":" + "[".repeat(100_000))))
        .hasMessageContaining("255 levels of nesting");
  }

  @Test
  void damagedTablesEndInRowsOrAMessage() {
    byte[] csv = "text,label\n\"a, \"\"b\"\"\nc\",x\nd e,y\nf,x\n".getBytes(StandardCharsets.UTF_8);
    byte[] tsv = "1\t\"a b\"\tx\n2\tc \"d\ty\n3\te\tx\n".getBytes(StandardCharsets.UTF_8);
    byte[] json = "{\"text\":\"a\",\"n\":[1]}\n{\"text\":\"b\"}".getBytes(StandardCharsets.UTF_8);
    assertThat(Samples.refusals(csv, source -> table(source).rows().forEach(Row::cells)))
        .isBetween(1, 399);
    assertThat(Samples.refusals(tsv, source -> table(source).rows().forEach(Row::cells)))
        .isBetween(1, 399);
    assertThat(Samples.refusals(json, TableTest::jsonCells)).isBetween(1, 399);
  }

  @ParameterizedTest
  @CsvSource({
    "sick/SICK_test_annotated.txt.gz, 5, 4927",
    "listops/test_d8.tsv.gz, 2, 10000",
    "occupancy/datatest.txt.gz, 8, 2665",
    "alcoa/AA.csv.gz, 7, 13144"
  })
  void readsPublicTables(String file, int columns, int rows) {
    try (Lines lines = Lines.open(Samples.shared(file))) {
      Table table = Table.delimited(lines, 1000, Table.DELIMITERS, List.of());
      assertThat(table.columns()).hasSize(columns);
      assertThat(table.rows().count()).isEqualTo(rows);
    }
  }
}
