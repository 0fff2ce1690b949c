package dev.espalier.text.internal.pair;

import static dev.espalier.api.task.Task.Purpose.LABELLED;
import static dev.espalier.api.task.Task.Purpose.UNLABELLED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoder;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.core.Examples;
import dev.espalier.formats.Brackets;
import dev.espalier.formats.Sentence;
import dev.espalier.text.Samples;
import dev.espalier.toolkit.internal.documents.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PairReaderTest {
  private static final Map<String, Object> SCORES = Map.of("target", PairOptions.Target.SCORE);

  @TempDir Path folder;

  private static List<Document> read(
      Source source, Map<String, Object> options, Task.Purpose purpose) {
    return Samples.read(
        new PairTask(null, null, Samples.options(PairOptions.class, options)), source, purpose);
  }

  private static List<String> read(String text, Map<String, Object> options) {
    return read(Source.ofText("pairs", text), options, LABELLED).stream()
        .map(Samples::show)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "premise,hypothesis,label\na dog runs,it moves,yes\na cat sits,it flies,no",
        "Label;id;Hypothesis;Premise\nyes;1;it moves;a dog runs\nno;2;it flies;a cat sits",
        "yes\ta dog runs\tit moves\nno\ta cat sits\tit flies",
        "yes\t( ( a dog ) runs )\t( it moves )\nno\t( ( a cat ) sits )\t( it flies )",
        """
    {"sentence1": "a dog runs", "sentence2": "it moves", "gold_label": "yes"}
    {"sentence1": "a fish", "sentence2": "it is wet", "gold_label": "-"}
    {"sentence1": "a cat sits", "sentence2": "it flies", "gold_label": "no"}"""
      })
  void findsTheTextsAndTheLabel(String text) {
    assertThat(read(text, Map.of()))
        .containsExactly("yes: a dog runs | it moves", "no: a cat sits | it flies");
  }

  @Test
  void bracketsAreWordsIfTreesAreOff() {
    assertThat(read("#\t( not a )\t( not b )", Map.of("trees", false)))
        .containsExactly("#: ( not a ) | ( not b )");
  }

  @Test
  void aScoreMustBeANumber() {
    assertThat(read("text1;text2;score\na;b;3,5", SCORES)).containsExactly("3.5: a | b");
    assertThatThrownBy(() -> read("text1,text2,score\na,b,1\nc,d,high", SCORES))
        .hasMessageStartingWith("pairs:3: the score 'high' is not a number");
  }

  @Test
  void aRowOfTotalsIsNotAPair() {
    assertThatThrownBy(() -> read("text1,text2,score\na,b,1\nTotal,,1", SCORES))
        .hasMessageStartingWith("pairs:3: this seems to be a row of totals");
    assertThatThrownBy(() -> read("id,text1,text2,score\n1,a,b,1\n2,,d,2\nTotal,,,3", SCORES))
        .hasMessageStartingWith("pairs:4: there is an answer but neither text");
  }

  @Test
  void everyPairToPredictGivesOneExample() {
    assertThat(read(Source.ofText("-", "a, b\tc\n\td\n"), Map.of("maxTokens", 1), UNLABELLED))
        .map(Samples::show)
        .containsExactly(": a , b | c", ":  | d");
  }

  @Test
  void aParsedFolderGivesBothKindsOfTree() throws IOException {
    Sentence first = read(parsed("4 5 5 0 4"), SCORES, LABELLED).get(0).texts().get(0);
    assertThat(first.tree(Encoder.Structure.ANY))
        .isEqualTo(Tree.ofHeads(new int[] {1, -1, 1}, List.of("", "", "")));
    assertThat(Brackets.write(first.words(), first.tree(Encoder.Structure.BINARY)))
        .isEqualTo("( a ( b c ) )");
  }

  @ParameterizedTest
  @CsvSource({
    "5 4 5 0 4, a.cparents:1: these are not phrases",
    "4 5 9 0 4, a.cparents:1: '9' is no node",
    "4 5 5 5 4, a.cparents:1: a tree has one root",
    "'', a.cparents has ended"
  })
  void aParsedFolderNamesItsFaults(String phrases, String message) throws IOException {
    Source source = parsed(phrases);
    assertThatThrownBy(() -> read(source, SCORES, LABELLED))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  private Source parsed(String phrases) throws IOException {
    Files.writeString(folder.resolve("a.toks"), "a b c");
    Files.writeString(folder.resolve("a.parents"), "2 0 2");
    Files.writeString(folder.resolve("a.cparents"), phrases);
    Files.writeString(folder.resolve("b.toks"), "d");
    Files.writeString(folder.resolve("sim.txt"), "4.5");
    return Source.of(folder);
  }

  @ParameterizedTest
  @CsvSource({
    "snli/snli_1.0_train_1024.jsonl.gz, 1022, 3",
    "sick/SICK_test_annotated.txt.gz, 4927, 3",
    "logic/train1.gz, 2319, 7"
  })
  void readsPublicSetsAsTheyStand(String file, int pairs, int labels) {
    List<Document> documents = read(Samples.shared(file), Map.of(), LABELLED);
    assertThat(documents.size()).isEqualTo(pairs);
    assertThat(documents.stream().map(Document::label).distinct()).hasSize(labels);
  }

  @Test
  void bothFormsOfSickHaveTheSameScores() {
    Function<String, List<Double>> scores =
        path ->
            read(Samples.shared(path), SCORES, LABELLED).stream()
                .map(each -> Double.valueOf(each.label()))
                .toList();
    assertThat(scores.apply("sick-parsed/dev"))
        .hasSize(500)
        .isEqualTo(scores.apply("sick/SICK_trial.txt.gz"));
  }

  @Test
  void extraFieldsAreIgnoredOnceTheColumnsAreChosen() {
    String text = "1.5\ta cat\tit sits\n2\ta dog\tit runs\tblog\tforum\n3\tan owl\tit flies";
    assertThatThrownBy(() -> read(text, SCORES))
        .hasMessageStartingWith("pairs:2: the row has 5 fields")
        .hasMessageEndingWith("set first-column=2 and label-column=1 and second-column=3");
    Map<String, Object> chosen = new HashMap<>(SCORES);
    chosen.putAll(Map.of("firstColumn", "2", "secondColumn", "3", "labelColumn", "1"));
    assertThat(read(text, chosen)).hasSize(3).contains("2: a dog | it runs");
  }

  @Test
  void aTabInATextDoesNotShiftTheLabel() {
    Map<String, Object> chosen =
        Map.of("firstColumn", "1", "secondColumn", "2", "labelColumn", "3");
    assertThatThrownBy(() -> read("a\tb\tyes\nc\td\te\tyes\nf\tg\tyes", chosen))
        .hasMessageEndingWith("put quotes around any field that contains a tab");
  }

  @Test
  void theGoldLabelIsLastHoweverManyAnnotatorsThereAre() {
    String text =
        "sentence1\tsentence2\tlabel1\tlabel2\tgold_label\na\tb\tno\tno\tno\nc\td\tno\tyes\tno\tyes\tyes\ne\tf\tno\tyes";
    assertThat(read(text, Map.of())).containsExactly("no: a | b", "yes: c | d", "yes: e | f");
  }

  @Test
  void neitherIdsNorMarkupAreAnswers() {
    assertThatThrownBy(() -> read("index\tsentence1\tsentence2\n0\ta\tb\n1\tc\td", SCORES))
        .hasMessageContaining("cannot tell which column has the scores");
    assertThatThrownBy(() -> read("<corpus>\n<pair><t>a, b</t><h>c, d</h></pair>", Map.of()))
        .hasMessageContaining("this is XML");
  }

  @Test
  void readsAnArrayOfPairs() {
    assertThat(read("[\n{\"premise\":\"a\",\"hypothesis\":\"b\",\"label\":[\"no\"]}]", Map.of()))
        .containsExactly("no: a | b");
  }

  @Test
  void alignedFilesAreOneSet() {
    Source three =
        Samples.folder(
            folder.resolve("a"), "s1.train=a\nc", "s2.train=b\nd", "labels.train=no\nyes");
    assertThat(read(three, Map.of(), LABELLED))
        .map(Samples::show)
        .containsExactly("no: a | b", "yes: c | d");
    Source tagged =
        Samples.folder(folder.resolve("b"), "seq.in=a\nc", "seq.out=O\nO", "label=x\ny");
    assertThatThrownBy(() -> read(tagged, Map.of(), LABELLED))
        .hasMessageContaining("cannot tell which two files of texts");
  }

  @ParameterizedTest
  @CsvSource({
    "question\\tanswer, ': question | answer'",
    "a\\tb\\tc, ': a | b c'",
    "\\tb, ':  | b'",
    "'', ':  | '",
    "a\\rb, ': a b | '",
    "'\"a\\tb', ': \" a | b'",
    "'a,b', ': a | b'",
    "{\\t(, ': { | ('"
  })
  void aTypedInputIsOnePair(String typed, String pair) {
    String text = typed.translateEscapes();
    for (Source source : List.of(Source.ofTyped("-", text), Examples.ofTexts(List.of(text)))) {
      assertThat(read(source, Map.of(), UNLABELLED)).map(Samples::show).containsExactly(pair);
    }
  }

  @Test
  void aTypedObjectGivesItsTexts() {
    Source typed = Source.ofTyped("-", "{\"hypothesis\": \"b\", \"premise\": \"a\"}");
    assertThat(read(typed, Map.of(), UNLABELLED)).map(Samples::show).containsExactly(": a | b");
  }
}
