package dev.espalier.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.ConllSentence.Column;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConllReaderTest {
  /**
   * With a range, an empty node inside it, a space in a form, and an accent that is not composed.
   */
  private static final String GERMAN =
      """
      # sent_id = 1
      #\ttext =  zum Cafe\u0301 10 000\s
      1-2\tzum\t_\t_\t_\t_\t_\t_\t_\tSpaceAfter=No
      1\tzu\tzu\tADP\tAPPR\t_\t3\tcase\t3:case\t_
      1.1\tgeht\tgehen\tVERB\t_\t_\t_\t_\t0:root\tCopyOf=-1
      2\tdem\tder\tDET\tART\tCase=Dat|Number=Sing\t3\tdet\t3:det\t_
      3\tCafe\u0301\tCafe\u0301\tNOUN\tNN\t_\t0\troot\t1.1:obl\t_
      4\t10 000\t10 000\tNUM\tCARD\t_\t3\tnummod\t_\t#="a"
      """;

  private static List<ConllSentence> read(Source source, Task.Purpose purpose) {
    return Samples.all(ConllReader.read(source, purpose));
  }

  private static List<ConllSentence> labelled(String text) {
    return read(Samples.of(text), Task.Purpose.LABELLED);
  }

  private static List<ConllSentence> unlabelled(String text) {
    return read(Samples.of(text), Task.Purpose.UNLABELLED);
  }

  private static String written(List<ConllSentence> sentences) {
    return sentences.stream()
        .map(each -> each.write(Map.of()) + "\n")
        .collect(Collectors.joining());
  }

  private static String word(Object id, Object head) {
    return id + "\tw\t_\tX\t_\t_\t" + head + "\tdep\t_\t_\n";
  }

  @Test
  void onlyWholeNumbersAreWords() {
    ConllSentence sentence = labelled(GERMAN).get(0);
    assertThat(sentence.column(Column.FORM)).containsExactly("zu", "dem", "Caf\u00e9", "10 000");
    assertThat(sentence.heads()).containsExactly(2, 2, -1, 2);
    assertThat(sentence.line(1).number()).isEqualTo(6);
  }

  @Test
  void writingChangesNothingButTheColumnsThatAreReplaced() {
    String text =
        labelled(GERMAN)
            .get(0)
            .write(
                Map.of(
                    Column.HEAD, List.of("0", "1", "2", "3"),
                    Column.DEPREL, List.of("a", "b", "c", "d")));
    assertThat(text)
        .isEqualTo(
            GERMAN
                .replace("\t3\tcase\t", "\t0\ta\t")
                .replace("\t3\tdet\t", "\t1\tb\t")
                .replace("\t0\troot\t", "\t2\tc\t")
                .replace("\t3\tnummod\t", "\t3\td\t"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void anyLineBreakComesOutAsALineFeed(String lineBreak) {
    String file = GERMAN + "\n" + GERMAN + "\n";
    assertThat(written(unlabelled(file.replace("\n", lineBreak)))).isEqualTo(file);
  }

  @Test
  void aByteOrderMarkAndUntidyBlankLinesMakeNoDifference() {
    assertThat(written(labelled("\uFEFF\n" + GERMAN + " \t\n\n" + GERMAN.strip())))
        .isEqualTo(GERMAN + "\n" + GERMAN + "\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "\t2\tSBJ"})
  void readsConllXWithOrWithoutItsProjectiveColumns(String more) {
    String file =
        "1\tIt\tit\tPR\tPRP\t_\t2\tSBJ"
            + more
            + "\n2\tis\t_\tV\tVBZ\t3|sg\t0\tROOT"
            + more
            + "\n\n";
    List<ConllSentence> sentences = labelled(file);
    assertThat(sentences.get(0).column(Column.XPOS)).containsExactly("PRP", "VBZ");
    assertThat(sentences.get(0).column(Column.DEPREL)).containsExactly("SBJ", "ROOT");
    assertThat(written(sentences)).isEqualTo(file);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "english-ewt/en_ewt",
        "latin-perseus/la_perseus",
        "greek-gdt/el_gdt",
        "marathi-ufal/mr_ufal"
      })
  void aTreebankComesBackByteForByte(String name) throws IOException {
    Source source = Samples.shared("ud-" + name + "-ud-test.conllu.gz");
    try (InputStream bytes = new GZIPInputStream(source.opener().open())) {
      assertThat(written(read(source, Task.Purpose.UNLABELLED)).getBytes(StandardCharsets.UTF_8))
          .isEqualTo(bytes.readAllBytes());
    }
  }

  @Test
  void commentsWithoutWordsAreKeptOnlyToBeWrittenAgain() {
    String file = "# newdoc\n\n" + word(1, 0) + "\n# the end\n\n";
    assertThat(labelled(file)).hasSize(1);
    assertThat(written(unlabelled(file))).isEqualTo(file);
  }

  @Test
  void plainTextIsASentenceALine() {
    List<ConllSentence> sentences = unlabelled("#1  fan\n\n2 cats\n");
    assertThat(sentences).hasSize(3).allMatch(each -> each.format() == ConllSentence.Format.TEXT);
    assertThat(sentences.get(0).column(Column.FORM)).containsExactly("#1", "fan");
    assertThat(sentences.get(1).size()).isZero();
    assertThat(sentences.get(2).line(1).number()).isEqualTo(3);
    assertThat(sentences.get(2).write(Map.of()))
        .isEqualTo(
            "# text = 2 cats\n1\t2\t_\t_\t_\t_\t_\t_\t_\t_\n2\tcats\t_\t_\t_\t_\t_\t_\t_\t_\n");
  }

  @Test
  void aStatedFormatOutranksTheContents() {
    Source source = Samples.of("1\tcat\n");
    assertThat(read(source.withFormat("text"), Task.Purpose.UNLABELLED).get(0).column(Column.FORM))
        .containsExactly("1", "cat");
    assertThatThrownBy(() -> read(source.withFormat("text"), Task.Purpose.LABELLED))
        .hasMessageContaining("plain text has no answers");
    assertThatThrownBy(() -> read(source.withFormat("csv"), Task.Purpose.LABELLED))
        .hasMessageContaining("conllu, conllx, text");
  }

  @Test
  void spacesForTabsAreNotMistakenForProse() {
    assertThatThrownBy(() -> unlabelled("# a\n" + word(1, 0).replace('\t', ' ')))
        .hasMessageStartingWith("sample:2: 1 column in place of 10");
  }

  @Test
  void aTreebankThatStartsBadlyIsNotMistakenForProse() {
    String row = word(1, 0);
    for (String file : List.of("Title\n" + row, "\n" + row.replace('\t', ';'), "\nx" + row)) {
      assertThatThrownBy(() -> unlabelled(file))
          .hasMessageStartingWith("sample:2: the line has columns");
    }
  }

  @Test
  void readsConllUPlusByItsDeclarationAndKeepsItsOtherColumns() {
    String file =
        """
        # global.columns = FORM ID NE DEPREL HEAD UPOS
        Owls\t1\tO\tnsubj\t2\tNOUN
        hoot\t2\tO\troot\t0\tVERB

        Hush\t1\t*\troot\t0\tINTJ
        """;
    List<ConllSentence> sentences = unlabelled(file);

    assertThat(sentences.get(0).column(Column.FORM)).containsExactly("Owls", "hoot");
    assertThat(sentences.get(0).column(Column.FEATS)).containsOnly("_");
    assertThat(sentences.get(0).heads()).containsExactly(1, -1);
    assertThat(sentences.get(1).write(Map.of(Column.DEPREL, List.of("x"))))
        .isEqualTo("Hush\t1\t*\tx\t0\tINTJ\n");
  }

  @Test
  void readsConll2009WithAColumnForEachPredicateOrWithOnlyPredictedTags() {
    String file =
        """
        1 Owls owl owl NNS NN Pl _ 2 0 SBJ X _ _ A0
        2 hoot hoot hoot VBP NN _ _ 0 1 ROOT X Y hoot.01 _

        1 Hush _ hush _ UH _ _ _ _ _ _ _ _
        """
            .replace(' ', '\t');
    List<ConllSentence> sentences = unlabelled(file);

    assertThat(sentences.get(0).column(Column.UPOS)).containsExactly("NNS", "VBP");
    assertThat(sentences.get(0).column(Column.DEPREL)).containsExactly("SBJ", "ROOT");
    assertThat(sentences.get(0).heads()).containsExactly(1, -1);
    assertThat(sentences.get(1).column(Column.UPOS)).containsExactly("UH");
    assertThat(sentences.get(1).write(Map.of(Column.HEAD, List.of("0"))))
        .isEqualTo("1 Hush _ hush _ UH _ _ 0 _ _ _ _ _\n".replace(' ', '\t'));
  }

  @Test
  void furtherColumnsAfterThoseOfConllUAreNotTakenForConll2009() {
    for (Object head : List.of(0, "_")) {
      assertThatThrownBy(() -> unlabelled(word(1, head).replace("\n", "\t_\t_\t_\n")))
          .hasMessageContaining("13 columns in place of 10")
          .hasMessageContaining("# global.columns");
    }
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of(word(1, 0) + "2\tw\t_\n", "sample:2: 3 columns in place of 10"),
        Arguments.of(word(1, 0) + word(3, 1), "sample:2: the ID is '3' where word 2 should come"),
        Arguments.of(word(1, 0) + word(1, 0), "sample:2: the ID is '1' where word 2 should come"),
        Arguments.of("# a\n" + word(1, "_"), "sample:2: the word has no head"),
        Arguments.of(word(1, 0) + word(2, 3), "sample:2: the head is '3'"),
        Arguments.of(word(1, -1), "sample:1: the head is '-1'"),
        Arguments.of(word(1, 1), "sample:1: word 1 is its own ancestor"),
        Arguments.of(word(1, 0) + word(2, 3) + word(3, 2), "sample:2: word 2 is its own ancestor"),
        Arguments.of("# global.columns = ID FORM\n", "sample:1: the file has no column HEAD"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aFaultIsNamedWithItsLine(String file, String message) {
    assertThatThrownBy(() -> labelled(file).forEach(ConllSentence::heads))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashes() {
    int refused =
        Samples.refusals(
            GERMAN.getBytes(StandardCharsets.UTF_8),
            source -> read(source, Task.Purpose.LABELLED).forEach(ConllSentence::heads));
    assertThat(refused).isBetween(50, 399);
  }
}
