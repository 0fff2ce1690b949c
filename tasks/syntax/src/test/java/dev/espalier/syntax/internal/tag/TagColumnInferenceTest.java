package dev.espalier.syntax.internal.tag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.ColumnReader;
import dev.espalier.formats.ConllSentence;
import dev.espalier.syntax.Treebanks;
import dev.espalier.testkit.SharedData;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TagColumnInferenceTest {
  private static final String NAMES =
      "Ann NNP B-NP B-PER\nLee NNP I-NP I-PER\nsaw VBD B-VP O\nit PRP B-NP O\n";
  private static final String TREEBANK = Treebanks.conllu("cats NOUN 2 nsubj", "purr VERB 0 root");

  private static TagColumns choose(String text, String word, String tag, String features) {
    try (Stream<ConllSentence> sentences =
        ColumnReader.read(Source.ofText("train", text), Task.Purpose.LABELLED)) {
      return TagColumnInference.make(
          sentences.toList(), new TagColumnInference.Options(word, tag, features));
    }
  }

  private static TagColumns infer(String text) {
    return choose(text, "", "", "");
  }

  @Test
  void theFirstColumnIsTheWordsTheLastTheTagsAndThoseBetweenAreFeatures() {
    assertThat(infer(NAMES)).isEqualTo(new TagColumns(false, 4, 0, 3, List.of(1, 2)));
    assertThat(choose(NAMES, "", "3", "")).isEqualTo(new TagColumns(false, 4, 0, 2, List.of(1)));
  }

  @Test
  void numberingEmptyColumnsAndNotesAfterTheSpansArePassedOver() {
    assertThat(infer("1 Ann _ B-PER joe\n2 sings _ O sue\n"))
        .isEqualTo(new TagColumns(false, 5, 1, 3, List.of()));
    assertThat(infer("1 odd\n2 even\n")).isEqualTo(new TagColumns(false, 2, 0, 1, List.of()));
  }

  @Test
  void aColumnThatGivesTheTagsAwayIsReadOnlyOnRequest() {
    String fine = "cats NNS noun\ncat NN noun\npurr VBP verb\n";

    assertThat(infer(fine).features()).isEmpty();
    assertThat(choose(fine, "", "", "2").features()).containsExactly(1);
  }

  @Test
  void aTreebankHasNames() {
    assertThat(infer(TREEBANK)).isEqualTo(new TagColumns(true, 8, 1, 3, List.of()));
    assertThat(choose(TREEBANK, "lemma", "DEPREL", "upos, 6"))
        .isEqualTo(new TagColumns(true, 8, 2, 7, List.of(3, 5)));
  }

  @ParameterizedTest
  @CsvSource({
    "conll2000/test.txt.gz, column 3, [1], IOB2",
    "conll2003/eng.train.gz, column 4, '[1, 2]', IOB1",
    "wnut17/wnut17train.conll.gz, column 2, [], IOB2",
    "ud-marathi-ufal/mr_ufal-ud-train.conllu.gz, UPOS, [], PLAIN"
  })
  void thePublicSetsNeedNoOptions(String file, String tags, String features, TagScheme scheme) {
    try (Stream<ConllSentence> read =
        ColumnReader.read(Source.of(SharedData.path("data/" + file)), Task.Purpose.LABELLED)) {
      List<ConllSentence> sentences = read.toList();
      TagColumns columns =
          TagColumnInference.make(sentences, new TagColumnInference.Options("", "", ""));

      assertThat(columns.name(columns.tag())).isEqualTo(tags);
      assertThat(columns.features()).hasToString(features);
      assertThat(
              TagSet.learn(
                      TagSet.count(sentences, columns, TagScheme.BIOES), columns, TagScheme.BIOES)
                  .written())
          .isEqualTo(scheme);
    }
  }

  @Test
  void refusesWhatCannotBeLearned() {
    assertThatThrownBy(() -> infer("cats\npurr\n"))
        .hasMessageStartingWith("train:1: there is only one column");
    assertThatThrownBy(() -> infer("cats O\npurr O\n"))
        .hasMessageStartingWith("train: no column after the words");
    assertThatThrownBy(() -> choose(NAMES, "", "upos", ""))
        .hasMessage("train: there is no column 'upos' for tag-column; give a number from 1 to 4");
    assertThatThrownBy(() -> choose(NAMES, "", "", "2,5"))
        .hasMessageContaining("'5' for feature-columns");
    assertThatThrownBy(() -> choose(NAMES, "", "", "4"))
        .hasMessageStartingWith("the model would read the column that it predicts");
  }
}
