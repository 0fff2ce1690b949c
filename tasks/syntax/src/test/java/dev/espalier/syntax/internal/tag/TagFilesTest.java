package dev.espalier.syntax.internal.tag;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.ColumnReader;
import dev.espalier.formats.ConllSentence;
import dev.espalier.testkit.SharedData;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a tagger learns from each kind of file. In the samples, → is a tab and ¶ a line break. */
class TagFilesTest {
  private static final List<String> BOTH =
      List.of("Ida/B-PER Roe/I-PER ,/O hums/O", "see/O Oslo/B-LOC now/O");

  private static Source file(String name, String text) {
    return Source.ofText(name, text.replace('→', '\t').replace('¶', '\n'));
  }

  private static List<String> learned(String text) {
    return learned(file("train", text), "", "");
  }

  private static List<String> learned(Source source, String word, String tag) {
    try (Stream<ConllSentence> read = ColumnReader.read(source, Task.Purpose.LABELLED, word, tag)) {
      List<ConllSentence> sentences = read.toList();
      TagColumns columns =
          TagColumnInference.make(sentences, new TagColumnInference.Options(word, tag, ""));
      assertThat(columns.features()).isEmpty();
      return sentences.stream().map(each -> shown(columns.arranged(each), columns)).toList();
    }
  }

  private static String shown(ConllSentence sentence, TagColumns columns) {
    List<String> words =
        sentence.column(sentence.format() == ConllSentence.Format.TEXT ? 1 : columns.word());
    return IntStream.range(0, words.size())
        .mapToObj(i -> words.get(i) + "/" + columns.gold(sentence).get(i))
        .collect(Collectors.joining(" "));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "B-PER Ida¶I-PER Roe¶O ,¶O hums¶¶O see¶B-LOC Oslo¶O now",
        "1 B-PER Ida¶2 I-PER Roe¶3 O ,¶4 O hums¶¶1 O see¶2 B-LOC Oslo¶3 O now",
        "7→Ida→B-PER¶7→Roe→I-PER¶7→,→O¶7→hums→O¶3→see→O¶3→Oslo→B-LOC¶3→now→O",
        "a Ida B-PER¶a Roe I-PER¶a , O¶a hums O¶¶b see O¶b Oslo B-LOC¶b now O",
        "1 Ida B-PER¶2 Roe I-PER¶3 , O¶4 hums O¶1 see O¶2 Oslo B-LOC¶3 now O",
        "s1 0 Ida B-PER¶s1 1 Roe I-PER¶s1 2 , O¶s1 3 hums O¶s2 0 see O¶s2 1 Oslo B-LOC¶s2 2 now O",
        "Ida 0 3 B-PER¶Roe 4 7 I-PER¶, 7 8 O¶hums 9 13 O¶¶see 0 3 O¶Oslo 4 8 B-LOC¶now 9 12 O",
        "word tag¶Ida B-PER¶Roe I-PER¶, O¶hums O¶¶see O¶Oslo B-LOC¶now O",
        "<doc id=4>¶<s>¶Ida B-PER¶Roe I-PER¶<g/>¶, O¶hums O¶</s>¶<s>¶see O¶Oslo B-LOC¶now O¶</s>",
        "#→paper→[May]¶1→Ida→B-PER→O¶2→Roe→I-PER→B-LOC¶3→,→O→O¶4→hums→O→O¶¶"
            + "#→radio→[June]¶1→see→O→O¶2→Oslo→B-LOC→O¶3→now→O→O",
        "Ida O B-PER¶Roe B-LOC I-PER¶, O O¶hums O O¶¶see O O¶Oslo O B-LOC¶now O O",
        "# global.columns = ID FORM UPOS NE¶1-2→IdaRoe→_→_¶1→Ida→X→B-PER¶2→Roe→X→I-PER¶"
            + "3→,→Y→O¶4→hums→X→O¶¶1→see→X→O¶2→Oslo→X→B-LOC¶3→now→X→O",
        "Sentence #,Word,Tag¶S: 1,Ida,B-PER¶,Roe,I-PER¶,\",\",O¶,hums,O¶S: 2,see,O¶,Oslo,B-LOC¶,now,O",
        "My names¶¶label;token;sent_id¶B-PER;Ida;x¶I-PER;Roe;x¶O;,;x¶O;hums;x¶O;see;y¶B-LOC;Oslo;y¶O;now;y",
        "→word→tag¶0→Ida→B-PER¶1→Roe→I-PER¶2→,→O¶3→hums→O¶→→¶4→see→O¶5→Oslo→B-LOC¶6→now→O",
        "Ida,B-PER¶Roe,I-PER¶\",\",O¶hums,O¶,¶see,O¶Oslo,B-LOC¶now,O",
        "sent,word,tag¶1,Ida,B-PER¶1,Roe,I-PER¶1,\",\",O¶¶,hums,O¶2,see,O¶2,Oslo,B-LOC¶2,now,O",
        "Ida/B-PER Roe/I-PER ,/O hums/O¶¶→see/O Oslo/B-LOC now/O",
        "Ida_B-PER Roe_I-PER ,_O hums_O¶see_O Oslo_B-LOC now_O",
        "B-PER NNP Ida¶I-PER NNP Roe¶O SYM ,¶O VB hums¶¶O VB see¶B-LOC NNP Oslo¶O VB now",
        "#\u00a0global.columns\u00a0=\u00a0FORM\u00a0NE¶Ida→B-PER¶Roe→I-PER¶,→O¶hums→O¶¶see→O¶Oslo→B-LOC¶now→O",
        "text,labels¶\"Ida\u00a0Roe , hums\",B-PER I-PER O O¶see Oslo now,O B-LOC O",
        "Ida Roe , hums→B-PER I-PER O O¶see Oslo now→O B-LOC O",
        "text,labels¶\"Ida Roe , hums\",B-PER I-PER O O¶see Oslo now,O B-LOC O",
        "id,tokens,ner_tags¶1,\"['Ida', 'Roe', ',', 'hums']\",['B-PER' 'I-PER' 'O' 'O']¶"
            + "2,['see' 'Oslo' 'now'],['O' 'B-LOC' 'O']"
      })
  void readsColumnsAndTables(String text) {
    assertThat(learned(text)).isEqualTo(BOTH);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'tokens': ['Ida', 'Roe', ',', 'hums'], 'pos_tags': [1, 1, 2, 3], 'ner_tags': ['B-PER', 'I-PER', 'O', 'O']}¶"
            + "{'tokens': ['see', 'Oslo', 'now'], 'pos_tags': [3, 1, 4], 'ner_tags': ['O', 'B-LOC', 'O']}",
        "[{'words': ['Ida', 'Roe', ',', 'hums'],¶'y': ['B-PER', 'I-PER', 'O', 'O']},¶"
            + "{'words': ['see', 'Oslo', 'now'], 'y': ['O', 'B-LOC', 'O']}]",
        "{'text': 'Ida Roe, hums', 'label': [[0, 7, 'PER'], [4, 7, 'LOC']]}¶"
            + "{'text': 'see Oslo now', 'label': [[4, 7, 'LOC']]}",
        "{'tokens': ['Ida', 'Roe', ',', 'hums'], 'entities': [{'start': 0, 'end': 2, 'type': 'PER'}]}¶"
            + "{'tokens': ['see', 'Oslo', 'now'], 'entities': [{'start': 1, 'end': 2, 'type': 'LOC'}]}"
      })
  void readsJson(String text) {
    assertThat(learned(text.replace('\'', '"'))).isEqualTo(BOTH);
  }

  @Test
  void offsetsCountTheCodePointsOfTheTextAsItStands() {
    String text = "\ud83d\ude00 e\u0301 a b";

    assertThat(learned("{\"text\": \"" + text + "\", \"label\": [[5, 6, \"X\"]]}"))
        .containsExactly("\ud83d\ude00/O \u00e9/O a/B-X b/O");
  }

  @Test
  void refusesRecordsWhoseTagsDoNotFit() {
    assertThatThrownBy(() -> learned("¶{\"tokens\": [\"a\", \"b\"], \"tags\": [\"O\"]}"))
        .hasMessageStartingWith("train:2: there are 1 tags for 2 words");
    assertThatThrownBy(() -> learned("{\"text\": \"a b\", \"label\": [[2, 9, \"X\"]]}"))
        .hasMessageStartingWith("train:1: a span goes from 2 to 9");
    assertThatThrownBy(() -> learned("<s>¶<w pos=\"N\">owls</w>¶<w pos=\"V\">hoot</w>¶</s>"))
        .hasMessageStartingWith("train:1: the file is XML");
  }

  @Test
  void optionsNameFieldsAndColumns() {
    String json = "{\"a\": [\"x\", \"y\"], \"b\": [\"P\", \"Q\"], \"tags\": [\"O\", \"O\"]}";

    assertThat(learned(file("train", json), "a", "b")).containsExactly("x/P y/Q");
    assertThat(learned(file("train", "Art;Wort¶P;x¶Q;y"), "wort", "art"))
        .containsExactly("x/P y/Q");
    assertThat(learned(file("train", "p x¶q y"), "", "1")).containsExactly("x/p y/q");
  }

  @Test
  void idsPartSentencesWhereBlankLinesPartDocuments() {
    String document = "1 a X¶1 b Y¶2 c X¶2 d Y¶3 e X¶3 f Y¶";

    assertThat(learned(document + "¶4 g X¶4 h Y¶5 i X¶5 j Y")).hasSize(5).contains("c/X d/Y");
  }

  @Test
  void aBlankRowWithinAnIdEndsNoSentence() {
    String rows = "1 a X¶¶1 b Y¶2 c X¶2 d Y¶3 e X¶3 f Y¶4 g X¶4 h Y¶5 i X¶5 j Y";

    assertThat(learned(rows)).hasSize(5).startsWith("a/X b/Y");
  }

  @Test
  void blankRowsPartTheSentencesOfADocument() {
    assertThat(learned("doc_id,word,tag¶1,a,X¶1,b,Y¶¶1,c,X¶¶2,d,X¶2,e,Y"))
        .containsExactly("a/X b/Y", "c/X", "d/X e/Y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"n/a", "about 7", "#DIV/0!"})
  void oneDirtyIdDoesNotTurnTheIdsIntoWords(String dirty) {
    String rows =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    (i == 21 ? dirty : i / 4 + 1)
                        + "→w"
                        + (char) ('a' + i % 7)
                        + "→"
                        + (i % 2 == 0 ? "X" : "Y"))
            .collect(Collectors.joining("¶"));

    assertThat(learned(rows)).startsWith("wa/X wb/Y wc/X wd/Y").endsWith("wb/X wc/Y wd/X we/Y");
  }

  @Test
  void aSlashInAWordIsNoTag() {
    assertThat(learned("1/2/CD //SYM and/or/CC so/rb"))
        .containsExactly("1/2/CD //SYM and/or/CC so/rb");
    assertThatThrownBy(() -> learned("a/X b/Y c/X d/Y¶".repeat(3) + "e/X f"))
        .hasMessageStartingWith("train:4: 'f' has no tag");
  }

  @Test
  void readsTabsBetweenQuotedCells() {
    assertThat(learned("'owls'→'N'¶'hoot'→'V'".replace('\'', '"')))
        .containsExactly("owls/N hoot/V");
  }

  @Test
  void plainTagsMayComeFirst() {
    assertThat(learned("DT the¶NN owl¶¶DT an¶NN egg"))
        .containsExactly("the/DT owl/NN", "an/DT egg/NN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "word NN¶tag NN¶it PRP",
        "text O¶label B-X¶it O",
        "1 O¶1 O¶2 B-X¶2 O",
        "a,b X¶c,d Y¶e,f X",
        "c k¶a ah¶c s¶a ey¶c ch¶a aa¶a ax",
        "# SYM¶<b> TAG¶it PRP",
        "Ha_Noi N¶dep A",
        "and/or CC¶he/she PRP¶km/h NN",
        "Ha_Noi B_LOC¶Da_Nang I_LOC"
      })
  void ordinaryColumnsAreReadAsTheyStand(String text) {
    assertThat(learned(text)).containsExactly(text.replace(' ', '/').replace('¶', ' '));
  }

  @Test
  void readsAFileOfWordsBesideOneOfTags() {
    Source words = file("a", "Ida Roe , hums ¶see Oslo now¶");
    Source tags = file("b", "B-PER I-PER O O¶O B-LOC O¶¶");
    Source intents = file("label", "Sing¶Visit");

    assertThat(learned(Source.of(List.of(intents, tags, words)), "", "")).isEqualTo(BOTH);
    Source pasted = file("a", "Ida\u00a0Roe\u00a0,\u00a0hums¶see\u00a0Oslo now");
    assertThat(learned(Source.of(List.of(pasted, tags)), "", "")).isEqualTo(BOTH);
    assertThatThrownBy(() -> learned(Source.of(List.of(words, file("b", "O O O O"))), "", ""))
        .hasMessageStartingWith("a:2: b has ended");
  }

  @Test
  void twoFilesOfColumnsAreNoPair() {
    List<Source> files =
        List.of(file("a", "owls N¶hoot V¶¶hens N¶peck V"), file("pos", "a N¶a N¶¶a N¶a V"));

    assertThat(learned(Source.of(files), "", "")).hasSize(4);
  }

  @Test
  void readsThePublicSetsOfSlots() {
    assertThat(learned(Source.of(SharedData.path("data/snips/train")), "", "")).hasSize(13084);
    assertThat(learned(Source.of(SharedData.path("data/atis/test")), "", "")).hasSize(893);
  }
}
