package dev.espalier.text.internal.classify;

import static dev.espalier.api.task.Task.Purpose.LABELLED;
import static dev.espalier.api.task.Task.Purpose.UNLABELLED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import dev.espalier.core.Examples;
import dev.espalier.formats.Tokenizer;
import dev.espalier.text.Samples;
import dev.espalier.toolkit.internal.documents.Document;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassifyReaderTest {

  private static List<Document> read(String name, String text) {
    return Samples.documents(Classifiers.unbuilt(Map.of()), Source.ofText(name, text), LABELLED);
  }

  private static List<String> texts(String name, String text) {
    return Samples.documents(Classifiers.unbuilt(Map.of()), Source.ofText(name, text), UNLABELLED)
        .stream()
        .map(document -> String.join(" ", document.words().toList()))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text,label\n\"good, very\",pos\nrather bad,neg\n,neg",
        "Category;id;Review\npos;1;good, very\nneg;2;rather bad\nneg;3;",
        "pos\tgood, very\nneg\trather bad\nneg\t",
        "{\"text\":\"good, very\",\"label\":\"pos\"}\n{\"label\":\"neg\",\"text\":\"rather bad\"}\n"
            + "{\"label\":\"neg\",\"text\":\"\"}",
        "__label__pos good, very\nrather bad __label__neg\n__label__neg",
        "% Reviews\n@relation r\n@attribute text string\n@attribute @@class@@ {pos,neg}\n@data\n'good,\\nvery',pos\n'rather bad',neg\n'',neg",
        "{\"version\":1,\"data\":[{\"text\":\"good, very\",\"label\":\"pos\"},{\"text\":\"rather bad\",\"label\":\"neg\"},{\"text\":\"\",\"label\":\"neg\"}]}",
        "pos good, very\n\nneg\u00a0rather bad\nneg "
      })
  void infersEachFormatFromItsContents(String text) {
    assertThat(read("data", text))
        .map(Samples::show)
        .containsExactly("pos: good , very", "neg: rather bad", "neg: ");
  }

  @Test
  void aCommaInEveryLineDoesNotMakeATable() {
    assertThat(read("data", "0 bad, dull\n1 good, fresh\n0 weak, stale\n1 fine, moving"))
        .extracting(Document::label)
        .containsExactly("0", "1", "0", "1");
  }

  @Test
  void infersUnusualColumnsFromTheirContents() {
    String text = "n,frase,clase\n1,muy buena,p\n2,muy mala,n\n3,genial,p\n4,horrible,n";
    assertThat(read("data.csv", text)).hasSize(4).map(Samples::show).startsWith("p: muy buena");
  }

  @Test
  void takesRowNumbersForNeitherTextsNorLabels() {
    for (String header : List.of("id,label", "id,clase")) {
      assertThatThrownBy(() -> read("a.csv", header + "\n1,x\n2,y\n3,x\n4,y"))
          .hasMessageContaining("cannot tell which column");
    }
  }

  @Test
  void asksWhenColumnsAreAmbiguous() {
    String text = "text,stars,lang\na,1,en\nb,1,en\nc,2,fr\nd,2,en";
    assertThatThrownBy(() -> read("data.csv", text))
        .hasMessageEndingWith("set label-column to one of 'text', 'stars', 'lang'");
    Source source = Source.ofText("data.csv", text);
    assertThat(
            Samples.documents(
                Classifiers.unbuilt(Map.of("labelColumn", "Stars", "textColumn", "3")),
                source,
                LABELLED))
        .map(Samples::show)
        .startsWith("1: en");
    assertThatThrownBy(
            () ->
                Samples.documents(
                    Classifiers.unbuilt(Map.of("labelColumn", "x")), source, LABELLED))
        .hasMessageContaining("there is no column 'x'");
  }

  @Test
  void refusesExamplesWithoutATextAndOneLabel() {
    assertThatThrownBy(() -> read("a.csv", "text,label\na,x\nb,"))
        .hasMessageStartingWith("a.csv:3: the example has no label");
    assertThatThrownBy(() -> read("a", "__label__x a\n__label__x __label__y b"))
        .hasMessageStartingWith("a:2: the line has 2 labels");
    assertThatThrownBy(() -> read("a", "{\"text\":\"a\",\"label\":1}\n{\"txt\":\"b\",\"label\":1}"))
        .hasMessageStartingWith("a:2: the object has no 'text'");
    String prose =
        IntStream.range(0, 99).mapToObj(i -> "w" + i + " b\n").collect(Collectors.joining());
    assertThatThrownBy(() -> read("a", prose)).hasMessageContaining("found no labels");
    Source stated = Source.ofText("a", prose).withFormat("label-first");
    assertThat(Samples.documents(Classifiers.unbuilt(Map.of()), stated, LABELLED)).hasSize(99);
  }

  @Test
  void refusesAnExampleOfTooManyTokens() {
    assertThatThrownBy(() -> read("a", "x y\nx" + " y".repeat(100_001)))
        .hasMessageStartingWith("a:2: more than 100000 tokens");
  }

  @Test
  void everyTextToPredictGivesOneExample() {
    assertThat(texts("-", "0 one, two\n\n \nlabel"))
        .containsExactly("0 one , two", "", "", "label");
    assertThat(texts("-", "text\nb")).containsExactly("text", "b");
    assertThat(texts("-", "id,text\n1,a\n2,\n3,c")).containsExactly("a", "", "c");
    assertThat(texts("a.csv", "text\n\"a, b\"\n\nc, d")).containsExactly("a , b", "", "c , d");
    assertThat(texts("-", "{\"text\":\"a\"}\n{\"text\":\"\"}")).containsExactly("a", "");
    assertThat(texts("-", "__label__x a\n\nb")).containsExactly("a", "", "b");
    assertThat(texts("a.csv", "")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b\n", "id,text\n1,a b\n", "{\"text\":\"a b\"}\n"})
  void aTextToPredictDoesNotWaitForTheNext(String typed) {
    InputStream terminal =
        new ByteArrayInputStream(typed.getBytes(StandardCharsets.UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            assertThat(available()).as("bytes typed so far").isPositive();
            return super.read(into, offset, length);
          }
        };
    try (Stream<Document> documents =
        Classifiers.unbuilt(Map.of())
            .read(Source.of("-", () -> terminal), UNLABELLED)
            .map(Document.class::cast)) {
      assertThat(documents.iterator().next().words()).containsExactly("a", "b");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "trec/TREC.train.all.gz, false, 5452, 6",
    "trec/TREC.train.gz, false, 5452, 50",
    "trec/TREC.train.gz, true, 5452, 6",
    "mr/rt-polarity.all.gz, false, 10662, 2",
    "subj/subj.all.gz, false, 10000, 2",
    "cr/custrev.all.gz, false, 3775, 2",
    "mpqa/mpqa.all.gz, false, 10606, 2",
    "listops/test_d8.tsv.gz, false, 10000, 10"
  })
  void readsPublicSetsAsTheyStand(String file, boolean coarse, int examples, int labels) {
    List<Document> documents =
        Samples.documents(
            Classifiers.unbuilt(Map.of("coarseLabels", coarse)), Samples.shared(file), LABELLED);
    assertThat(documents.size()).isEqualTo(examples);
    assertThat(documents.stream().map(Document::label).distinct()).hasSize(labels);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"text\":\"a b\",\"label\":[\"good\"]}",
        "[\n {\n  \"data\": {\"words\": [\"a\", \"b\"]},\n  \"label\": \"good\"\n }\n]",
        "text,label\na b,['good']"
      })
  void aListOfOneLabelIsThatLabel(String text) {
    assertThat(read("data", text)).map(Samples::show).containsExactly("good: a b");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{\"text\":\"a\",\"label\":[\"x\"]}~{\"text\":\"b\",\"label\":[\"x\",\"y\"]}|a:2: the example has 2 labels",
        "{\"text\":\"a\",\"label\":[]}|a:1: the example has no label",
        "{\"label\":\"v1\",\"data\":[{\"text\":\"a\"}]}|a list of lists or objects",
        "<?xml version=\"1.0\"?>~<r>a</r>|a:1: this is XML",
        "<review> a b </review>~<review> c d </review>|a:1: this is XML",
        "id,text~7,a b~9,c d|cannot tell which column has the labels",
        "key,label~d-1,x~d-2,y~d-3,x~d-4,y|cannot tell which column has the texts",
        "1 a~2 a~3 a~4 a~5 a~6 a~7 a~8 a~9 a~10 a~11 a|its lines start with ids",
        "The lamp works~This one broke~The end|start as sentences do",
        "text,label~a,?~b,?|every example has '?' for its answer",
        "text,label~a,-1~b,-1|every example has '-1' for its answer"
      })
  void learnsNoMarkupIdsOrPlaceholders(String text, String message) {
    assertThatThrownBy(() -> read("a", text.replace('~', '\n'))).hasMessageContaining(message);
  }

  @Test
  void bracketsAndTagsMayBelongToLabelsAndTexts() {
    assertThat(read("a", "<pos> a\n<neg> b"))
        .extracting(Document::label)
        .containsExactly("<pos>", "<neg>");
    assertThat(read("a", "<b>a</b>\t[x]\n<i>b</i>\t[y]"))
        .extracting(Document::label)
        .containsExactly("[x]", "[y]");
    assertThat(read("a.csv", "label_id,text\n0,a\n1,b\n2,c\n3,d")).hasSize(4);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        "a\tb",
        "a\rb",
        "a\0b",
        "\"a",
        "# a",
        "{",
        "{\"a\": \"b c\"}",
        "{\"text\": ",
        "[\"a\"]",
        "[{\"text\":\"a\"}]",
        "(",
        "(a (b",
        "<?xml a?>",
        "id,text",
        "__label__x a",
        "-DOCSTART-"
      })
  void aTypedTextIsOneExampleWithAllItsWords(String text) {
    for (Source source : List.of(Source.ofTyped("-", text), Examples.ofTexts(List.of(text)))) {
      assertThat(Samples.documents(Classifiers.unbuilt(Map.of()), source, UNLABELLED))
          .map(document -> document.words().toList())
          .containsExactly(Tokenizer.UNICODE.split(text));
    }
  }

  @Test
  void aTypedObjectGivesItsText() {
    Source typed = Source.ofTyped("-", "{\"id\": 1, \"text\": \"a b\"}");
    assertThat(Samples.documents(Classifiers.unbuilt(Map.of()), typed, UNLABELLED))
        .map(Samples::show)
        .containsExactly(": a b");
  }

  @Test
  void theVerbsOfCommandsAreNoLabels() {
    String rare =
        IntStream.range(0, 12)
            .mapToObj(i -> "verb" + i + " and verb" + i + "\n")
            .collect(Collectors.joining());
    assertThatThrownBy(() -> read("a", "play it\nadd it\n".repeat(100) + rare))
        .hasMessageContaining("start as sentences do");
    assertThat(read("a", "play it\nadd it\n".repeat(100) + rare.replace("and verb", "and ")))
        .hasSize(212);
  }

  @Test
  void aTypedWrapperIsOneInput() {
    Source typed = Source.ofTyped("-", "{\"data\": [{\"text\": \"a\"}, {\"text\": \"b\"}]}");

    assertThat(
            Samples.documents(
                Classifiers.unbuilt(Map.of()), typed.through(bytes -> bytes), UNLABELLED))
        .hasSize(1);
  }
}
