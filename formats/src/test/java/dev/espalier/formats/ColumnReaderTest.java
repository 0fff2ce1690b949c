package dev.espalier.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.ConllSentence.Format;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnReaderTest {
  private static final String NEWS =
      """
      -DOCSTART- -X- O

      # sent_id = 1
      #   #    O
      10  CD   B-SUM\s

      Cafe\u0301\tNN\tO
      New York\tNNP\tB-LOC
      """;

  private static List<ConllSentence> read(Source source, Task.Purpose purpose) {
    return Samples.all(ColumnReader.read(source, purpose));
  }

  private static List<ConllSentence> labelled(String text) {
    return read(Samples.of(text), Task.Purpose.LABELLED);
  }

  private static List<ConllSentence> unlabelled(String text) {
    return read(Samples.of(text), Task.Purpose.UNLABELLED);
  }

  @Test
  void readsWordsBetweenTabsOrSpacesButNotCommentsOrDocumentStarts() {
    List<ConllSentence> sentences = labelled(NEWS);

    assertThat(sentences)
        .map(each -> each.column(0))
        .containsExactly(List.of("#", "10"), List.of("Caf\u00e9", "New York"));
    assertThat(sentences)
        .map(each -> each.column(2))
        .containsExactly(List.of("O", "B-SUM"), List.of("O", "B-LOC"));
    assertThat(sentences.get(0).line(1).number()).isEqualTo(5);
  }

  @Test
  void writesBackAllButTheReplacedCells() {
    assertThat(
            unlabelled(NEWS).stream()
                .map(each -> each.write(1, List.of("x", "y")))
                .collect(Collectors.joining("\n")))
        .isEqualTo(NEWS.replace("   #  ", "   x  ").replaceAll("CD|NNP", "y").replace("NN", "x"));
  }

  @Test
  void addsAColumnWithTheSeparatorOfTheLine() {
    assertThat(labelled("a X \nb\tY\n").get(0).write(2, List.of("1", "2")))
        .isEqualTo("a X 1\nb\tY\t2\n");
    assertThat(labelled("a\n").get(0).write(1, List.of("1"))).isEqualTo("a\t1\n");
  }

  @Test
  void aLineOfWhiteSpaceOrANewDocumentEndsASentence() {
    assertThat(labelled("a\tO\n\t\nb\tO\n-DOCSTART-\nc\tO"))
        .map(each -> each.column(0))
        .containsExactly(List.of("a"), List.of("b"), List.of("c"));
  }

  @Test
  void refusesARowOfAnotherWidth() {
    assertThatThrownBy(() -> labelled("\na X O\n\nb O\n"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("sample:4: 2 columns, but line 2 has 3;");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "EU NNP I-NP\nrejects VBZ I-VP\n",
        "Cats\tnoun",
        "Cats\npurr\n\nDogs\n",
        "a x\nb y\nc x\nd y\n",
        "1\tCats\tO\n"
      })
  void infersColumns(String text) {
    assertThat(unlabelled(text)).isNotEmpty().allMatch(each -> each.format() == Format.COLUMNS);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Hello .",
        "Cats purr .\nDogs bark .\n",
        "Good morning\nHello world\n",
        "I LOVE NY\nSO DO WE ALL\n",
        "Yes\nIt is so\n",
        "#1 again"
      })
  void infersText(String text) {
    assertThat(unlabelled(text)).isNotEmpty().allMatch(each -> each.format() == Format.TEXT);
  }

  @Test
  void refusesColumnsBelowATitleUnlessToldThatTheyAreText() {
    String titled = "Names in the news\nAnn\tB-PER\n";

    assertThatThrownBy(() -> unlabelled(titled))
        .hasMessageStartingWith("sample:2: the line has columns");
    assertThat(read(Samples.of(titled).withFormat("text"), Task.Purpose.UNLABELLED)).hasSize(2);
  }

  @Test
  void infersATreebankUnlessToldOtherwise() {
    String row = "1\tCats\t_\t_\t_\t_\t_\t_\t_\t_\n";

    assertThat(labelled("# a comment\n" + row).get(0).format()).isEqualTo(Format.TREEBANK);
    assertThat(read(Samples.of(row).withFormat("columns"), Task.Purpose.LABELLED).get(0).width())
        .isEqualTo(10);
  }

  @Test
  void aTypedSentenceWaitsForNoOther() {
    InputStream silent =
        new InputStream() {
          @Override
          public int read() {
            throw new AssertionError("waited for more");
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            return read();
          }
        };
    InputStream typed =
        new ByteArrayInputStream("The cat sat .\n".getBytes(StandardCharsets.UTF_8));
    Source terminal = Source.of("-", () -> new SequenceInputStream(typed, silent));

    try (Stream<ConllSentence> sentences = ColumnReader.read(terminal, Task.Purpose.UNLABELLED)) {
      assertThat(sentences.findFirst().orElseThrow().size()).isEqualTo(4);
    }
  }

  @Test
  void damagedFilesAreReadOrRefusedByName() {
    assertThat(
            Samples.refusals(
                NEWS.getBytes(StandardCharsets.UTF_8),
                source -> read(source, Task.Purpose.LABELLED)))
        .isPositive();
  }

  @ParameterizedTest
  @CsvSource({
    "conll2000/train.txt.gz, 8936, 211727",
    "conll2000/test.txt.gz, 2012, 47377",
    "conll2003/eng.train.gz, 14041, 203621",
    "conll2003/eng.testa.gz, 3250, 51362",
    "conll2003/eng.testb.gz, 3453, 46435",
    "wnut17/wnut17train.conll.gz, 3394, 62730",
    "wnut17/emerging.dev.conll.gz, 1009, 15733",
    "wnut17/emerging.test.annotated.gz, 1287, 23394",
    "ud-english-ewt/en_ewt-ud-dev.conllu.gz, 2001, 25147"
  })
  void readsThePublicSetsAsTheyStand(String file, int sentences, int words) {
    for (Task.Purpose purpose : Task.Purpose.values()) {
      int[] sizes =
          read(Samples.shared(file), purpose).stream()
              .mapToInt(ConllSentence::size)
              .filter(size -> size > 0)
              .toArray();

      assertThat(sizes).hasSize(sentences);
      assertThat(Arrays.stream(sizes).sum()).isEqualTo(words);
    }
  }

  @Test
  void anArrayOnOneLineMayBeLongerThanALine() {
    String record = "{\"tokens\": [\"a\"], \"tags\": [\"O\"]}";
    Source source =
        Source.ofText("a.json", "{\"data\": [" + (record + ", ").repeat(999) + record + "]}");

    Samples.withLimit(
        "line", 100, () -> assertThat(read(source, Task.Purpose.LABELLED)).hasSize(1000));
  }

  @Test
  void tagsJoinedToTheWordsToPredictAreNoPartOfThem() {
    assertThat(unlabelled("The/DT owl/NN hoots/VBZ ./.").get(0).column(1))
        .containsExactly("The", "owl", "hoots", ".");
    assertThat(unlabelled("he/she and/or they/them").get(0).column(1)).contains("and/or");
  }
}
