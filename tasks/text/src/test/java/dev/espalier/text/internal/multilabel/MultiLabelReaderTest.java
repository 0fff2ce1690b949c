package dev.espalier.text.internal.multilabel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.text.Samples;
import dev.espalier.toolkit.internal.documents.Document;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultiLabelReaderTest {
  private static final List<String> THREE =
      List.of("art+law: a stolen painting", "law: the new act", ": nothing much here");

  private static List<String> read(
      Source source, Task.Purpose purpose, Map<String, Object> options) {
    try (Stream<Document> examples =
        new MultiLabelReader(Samples.options(MultiLabelOptions.class, options), purpose)
            .read(source)) {
      return examples.map(example -> Samples.show(example).replace('\n', '+')).toList();
    }
  }

  private static List<String> read(String name, String text, Map<String, Object> options) {
    return read(Source.ofText(name, text), Task.Purpose.LABELLED, options);
  }

  private static List<String> read(String name, String text) {
    return read(name, text, Map.of());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "law,art/law/",
        "law, art/law/NaN",
        "law;art;/law/",
        "|law|art|/|law|/",
        "law art/law/",
        "law#art/law/-",
        "['law', 'art']/['law']/[]",
        "[\"law\",\"\\u0061rt\"]/[\"law\"]/[]",
        "['law' 'art']/['law']/[]",
        "[law, art]/[law]/[]",
        "{'law', 'art'}/{'law'}/set()",
        "('law', 'art')/('law',)/()",
        "{law,art}/{law}/{}",
        "c(\"law\", \"art\")/law/NA",
        "<law><art>/<law>/<NA>",
        "__label__law __label__art/__label__law/",
        "law,art,law/law/"
      })
  void aColumnListsLabelsInAnyUsualWay(String cells) {
    Object[] each = cells.split("/", -1);
    String rows = "a stolen painting\t%s\nthe new act\t%s\nnothing much here\t%s\n".formatted(each);
    assertThat(read("a.tsv", "text\ttags\n" + rows)).isEqualTo(THREE);
    assertThat(read("a.txt", rows)).isEqualTo(THREE);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,comment_text,art,law\n0a,a stolen painting,1,1\n0b,the new act,0,1\n0c,nothing much here,0,0\n",
        ";art;law;story\n0;1,0;1,0;a stolen painting\n1;0,0;1,0;the new act\n2;0,0;0,0;nothing much here\n",
        "text,art,law\na stolen painting,True,yes\nthe new act,False,yes\nnothing much here,False,no\n",
        "text,art,law\na stolen painting,x,x\nthe new act,,x\nnothing much here\n",
        "text,art,law\na stolen painting,1,1\nsecret,-1,-1\nthe new act,0,1\nnothing much here,0,0\n",
        "text,label1,label2\na stolen painting,law,art\nthe new act,law,\nnothing much here,,\n",
        "text,labels,seen,new\na stolen painting,art|law,0,1\nthe new act,law,1,1\nnothing much here,,0,0\n",
        "text,label\na stolen painting,\"art,law\"\nthe new act,law\nnothing much here\n",
        "__label__art __label__law a stolen painting\nthe new act __label__law\n\nnothing much here\n",
        """
        {"id": 1, "text": "a stolen painting", "label": ["art", "law"], "Comments": []}
        {"id": 2, "text": "the new act", "label": "law", "Comments": []}
        {"id": 3, "text": "nothing much here", "label": null, "Comments": []}
        """,
        """
        {"text": "a stolen painting", "cats": {"art": 1.0, "law": 1.0}}
        {"text": "the new act", "cats": {"law": 1.0}}
        {"text": "nothing much here", "cats": {"art": 0.0, "law": 0.0}}
        """
      })
  void layoutsAreFoundWithNoOptions(String file) {
    assertThat(read("data", file)).isEqualTo(THREE);
  }

  @Test
  void labelNumbersAreToldFromIdsWithNoHeader() {
    String rows = "so very glad\t8,20\teebbqej\nnot at all\t1\ted00q6i\n";
    assertThat(read("a.tsv", rows)).containsExactly("20+8: so very glad", "1: not at all");
    assertThat(read("a.tsv", rows.replace("8,20", "0")))
        .containsExactly("0: so very glad", "1: not at all");
    assertThat(read(Source.ofText("a.tsv", rows), Task.Purpose.UNLABELLED, Map.of()))
        .containsExactly(": so very glad", ": not at all");
  }

  @Test
  void aListOfZerosAndOnesNamesLabelsByPlace() {
    assertThat(read("a.tsv", "text\tlabels\na\t[1, 0, 1]\nb\t[0, 0, 0]\n"))
        .containsExactly("0+2: a", ": b");
    assertThat(read("a.tsv", "text\tlabels\na\t[0, 1]\nb\t[1]\n"))
        .containsExactly("0+1: a", "1: b");
  }

  @Test
  void aLabelMayHaveSpacesAndOtherMarks() {
    assertThat(read("a.tsv", "text\ttags\na\tscience fiction\nb\thistorical fiction\n"))
        .containsExactly("science fiction: a", "historical fiction: b");
    assertThat(read("a.tsv", "text\ttags\na\tfood, drink|new york\nb\tfood, drink\n"))
        .containsExactly("food, drink+new york: a", "food, drink: b");
    assertThat(read("a.tsv", "text\ttags\na\t[\"x, y\", \"z\"]\n")).containsExactly("x, y+z: a");
  }

  @Test
  void optionsOverrideWhatIsInferred() {
    String rows = "text,a,b,c\nx,1,1,p/q;r\n";
    assertThat(read("a.csv", rows, Map.of("labelColumn", "b"))).containsExactly("b: x");
    assertThat(read("a.csv", rows, Map.of("labelColumn", "a, 3"))).containsExactly("a+b: x");
    assertThat(read("a.csv", rows, Map.of("labelColumn", "c", "labelSeparator", "/")))
        .containsExactly("p+q;r: x");
    assertThat(read("a.csv", rows, Map.of("labelColumn", "c", "labelSeparator", "none")))
        .containsExactly("p/q;r: x");
  }

  @Test
  void everyLineToPredictIsAText() {
    assertThat(read(Source.ofText("-", "one, two\n\nthree\n"), Task.Purpose.UNLABELLED, Map.of()))
        .containsExactly(": one , two", ": ", ": three");
  }

  @Test
  void faultsAreRefusedWithTheirLine() {
    assertThatThrownBy(() -> read("a.csv", "text,art,law\n" + "a b,0,1\n".repeat(9) + "c d,2,0\n"))
        .hasMessageContainingAll("a.csv:11", "'art' has the value '2'");
    assertThatThrownBy(() -> read("a.jsonl", "{\"text\": \"a\", \"labels\": [[0, 1, \"X\"]]}"))
        .hasMessageContainingAll("a.jsonl:1", "nested list");
    assertThatThrownBy(() -> read("a.txt", "just some words\nand some more\n"))
        .hasMessageContaining("found no labels");
    assertThatThrownBy(() -> read("a.csv", "text,u,v\na b,p|q,r|s\nc d,p,r\n"))
        .hasMessageContainingAll("cannot tell which column has the labels", "label-column");
  }
}
