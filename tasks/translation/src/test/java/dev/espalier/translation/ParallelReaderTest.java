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
    try (Stream<Example> examples =
        new ParallelReader(options, Direction.UNKNOWN, purpose).read(source)) {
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
        "a.csv | Our corpus,\\n,\\nen,de\\n\"a dog , big\",ein Hund\\nno,nein",
        "a.csv | sep=;\\nen;de\\na dog , big;ein Hund\\nno;nein",
        "a.csv | id;Target;Source\\n1;ein Hund;a dog , big\\n2;nein;no",
        "a.csv | 1;a dog , big;ein Hund\\n2;no;nein",
        "a.txt | {\"en\": \"a dog , big\", \"de\": \"ein Hund\"}\\n{\"de\": \"nein\", \"en\": \"no\"}"
      })
  void readsATable(String name, String text) {
    assertThat(read(Source.ofText(name, text.translateEscapes()))).isEqualTo(PAIRS);
  }

  @Test
  void readsATranslationMemory() {
    Source memory =
        Source.ofText(
            "memory.xml",
            """
        <?xml version="1.0"?>
        <tmx version="1.4"><header srclang="EN-GB"/><body>
        <tu><note>pets</note>
          <tuv xml:lang="de"><seg>ein <bpt i="1">&lt;b&gt;</bpt>Hund<ept i="1">&lt;/b&gt;</ept></seg></tuv>
          <tuv xml:lang="en-GB"><seg>a <hi>dog</hi> ,<ph x="2"/> big<ph>{0}</ph></seg></tuv>
        </tu>
        <tu><tuv xml:lang="en-GB"><seg>no</seg></tuv><tuv xml:lang="fr"><seg>non</seg></tuv>
          <tuv xml:lang="de"><seg>nein</seg></tuv></tu>
        </body></tmx>
        """);

    assertThat(read(memory)).isEqualTo(PAIRS);
    assertThat(
            read(
                memory,
                Task.Purpose.LABELLED,
                Map.of("source-column", "fr", "target-column", "en")))
        .containsExactly(" > a dog , big", "non > no");
    assertThat(read(memory, Task.Purpose.UNLABELLED, Map.of()))
        .containsExactly("a dog , big > ", "no > ");
    assertThatThrownBy(() -> read(memory, Task.Purpose.LABELLED, Map.of("target-column", "es")))
        .hasMessageEndingWith("there is no language 'es'; choose from de, en-gb, fr");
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

  @Test
  void aStrayCarriageReturnShiftsNoPair() {
    assertThat(read(aligned("a dog\r, big\nno\n", "ein Hund\r\nnein\r\n"))).isEqualTo(PAIRS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        """
        <?xml version='1.0'?>
        <mteval><srcset>
        <title>Dogs</title>
        <!-- <seg>old</seg> -->
        <seg id="1"> a dog
          &#44; <hi rend='x'>big</hi> </seg><seg id='2'><![CDATA[no]]></seg>
        </srcset></mteval>
        """,
        "<srcset setid=x>\n<DOC docid=1>\n<p>\n<SEG id=1>a dog , big</SEG>\n</p>\n<seg id=2>no</seg>\n</DOC>",
        "<seg id=\"1\">a dog , big</seg>\n<seg id=\"2\">no</seg>"
      })
  void readsTheSegmentsOfXmlAndSgml(String sources) {
    assertThat(read(aligned(sources, "ein Hund\nnein"))).isEqualTo(PAIRS);
    assertThat(read(aligned(sources, "<refset>\n<seg id=1>ein Hund</seg>\n<seg id=2>nein</seg>")))
        .isEqualTo(PAIRS);
    assertThat(read(Source.ofText("a", sources), Task.Purpose.UNLABELLED, Map.of()))
        .containsExactly("a dog , big > ", "no > ");
  }

  @Test
  void aSegmentKeepsWhatOnlyLooksLikeMarkup() {
    assertThat(read(aligned("<seg>R&D &amp;lt; a < b > c <unk></seg>", "x")))
        .containsExactly("R&D &lt; a < b > c <unk> > x");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<?xml version='1.0'?>\\n<s>a</s> | a.en:1: this is XML or HTML",
        "<doc>\\n<seg id=1>a\\n<seg id=2>b</seg> | a.en:2: the <seg> that starts here never closes",
        "<seg id=1>a</seg>\\n<seg id=3>b</seg> | a.en:2: its id is '3'",
        "<dataset>\\n<src><seg id=1>a</seg></src>\\n<ref><seg id=1>A</seg></ref> | a.en:3: another"
      })
  void refusesMarkupThatItCannotPair(String sources, String message) {
    Source files = aligned(sources.translateEscapes(), "<seg id=1>A</seg>\n<seg id=2>B</seg>");
    assertThatThrownBy(() -> read(files)).hasMessageStartingWith(message);
  }

  @Test
  void leavesOutTheTagsBetweenSentences() {
    String tags = "<doc docid=\"7\">\n<url>talks/7</url>\n<SPEAKER ID=1 NAME=\"A\">\n";
    assertThat(read(aligned(tags + "a dog , big\n<P>\nno", tags + "ein Hund\n<P>\nnein")))
        .isEqualTo(PAIRS);
    assertThat(read(aligned("<unk>\n<2de> a\n<b>a</b>", "<unk>\nA\n<b>A</b>"))).hasSize(3);
  }

  @Test
  void anIdBeforeEachSentenceIsNoWord() {
    String sources = "s1\ta\ns2\tb\ns3\tc\ns4\td\n";
    assertThat(read(aligned(sources, "s1\tA\ns2\tB\ns3\tC\ns4\tD\n")))
        .containsExactly("a > A", "b > B", "c > C", "d > D");
    assertThat(read(aligned("1 a\n2 b\n3 c\n4 d", "A\nB\nC\nD"))).startsWith("1 a > A");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'id': '7', 'translation': {'en': 'a dog , big', 'de': 'ein Hund'}}\n"
            + "{'id': '8', 'translation': {'de': 'nein', 'en': 'no'}}",
        "[{'a': 'a dog , big',\n'b': 'ein Hund'}, {'a': 'no', 'b': 'nein'}]",
        "{'note': 'checked', 'a': 'a dog , big', 'b': 'ein Hund'}\n{'a': 'no', 'b': 'nein'}",
        "{'source': 'web', 'en': 'a dog , big', 'de': 'ein Hund'}\n"
            + "{'source': 'a book', 'en': 'no', 'de': 'nein'}",
        "id\ten\tde\nx\ta dog , big\tein Hund\ny\tno\tnein",
        "en\tid\na dog , big\tein Hund\nno\tnein",
        "0.9\ta dog , big\tein Hund\n0.75\tno\tnein"
      })
  void findsTheSentencesAmongOtherFields(String text) {
    assertThat(read(Source.ofText("a", text.replace('\'', '"')))).isEqualTo(PAIRS);
  }

  @Test
  void codesAreIdsOnlyBesideTwoTexts() {
    assertThat(read(Source.ofText("a.tsv", "s-1\ta\tA\ns-2\tb\tB\ns-3\tc\tC\ns-4\td\tD")))
        .startsWith("a > A");
    assertThat(read(Source.ofText("a.tsv", "1st\tfirst\n2nd\tsecond\n3rd\tthird\n4th\tfourth")))
        .startsWith("1st > first");
  }

  @Test
  void aNestedKeyIsChosenByItsOwnName() {
    Source table =
        Source.ofText("a.jsonl", "{\"translation\": {\"de\": \"nein\", \"en\": \"no\"}}");
    assertThat(read(table, Task.Purpose.LABELLED, Map.of("source-column", "en")))
        .containsExactly("no > nein");
  }

  @Test
  void aPlaceholderIsNoTranslation() {
    assertThat(read(aligned("a dog\nthe cat\nzero\n?", "NaN\n-\nnull\n?")))
        .containsExactly("a dog > ", "the cat > ", "zero > null", "? > ?");
    assertThatThrownBy(() -> read(aligned("a dog\nno", "?\n?")))
        .hasMessageContaining("every pair has a side that is empty or a placeholder");
  }

  @Test
  void jsonToTranslateIsKnownWithoutAName() {
    for (String json : List.of("{\"id\": 1, \"en\": \"no\"}", "[\n{\"id\": 1, \"en\": \"no\"}]")) {
      assertThat(read(Source.ofText("input", json), Task.Purpose.UNLABELLED, Map.of()))
          .containsExactly("no > ");
    }
  }
}
