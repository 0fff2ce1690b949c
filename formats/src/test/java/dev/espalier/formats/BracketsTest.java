package dev.espalier.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Encoder;
import dev.espalier.api.Tree;
import dev.espalier.api.task.Source;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BracketsTest {
  private static List<Sentence> read(Source source) {
    try (Stream<Sentence> sentences = Lines.read(source, Brackets::read)) {
      return sentences.toList();
    }
  }

  private static Sentence one(String text) {
    List<Sentence> sentences = read(Samples.of(text));
    assertThat(sentences).hasSize(1);
    return sentences.get(0);
  }

  private static String write(Sentence sentence, Encoder.Structure structure) {
    return Brackets.write(sentence.words(), sentence.tree(structure));
  }

  @Test
  void skipsMarkupIdsAndCommentsBetweenTrees() {
    String file =
        """
        *x* (C) nobody *x*
        <DOC><DOCID> farm-7 </DOCID>
        # sent_id = 1
        <S ID=1> (S (N 12) (V <b>)) </S>
        17\t(S (N hens)
          (V peck))\tfarm_17
        ( (S (N geese) (V hiss)) (ID FARM,1.18))
        </DOC>
        """;

    assertThat(read(Samples.of(file)))
        .map(Sentence::words)
        .containsExactly(List.of("12", "<b>"), List.of("hens", "peck"), List.of("geese", "hiss"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(3 (2 a) (4 gem))",
        "(S (VP (VB Go)))",
        "( ( a b ) c )",
        "(2 word)",
        "( word )",
        "(X a (Y b) c)"
      })
  void writesWhatItReads(String text) {
    assertThat(write(one(text), Encoder.Structure.ANY)).isEqualTo(text);
  }

  @Test
  void treesMaySpanLinesAndShareThem() {
    List<Sentence> sentences =
        read(Samples.of("\n( (S\r\n  (NP I)\n\t(VP agree) ))(X\ny)\n\n(Z z)"));
    assertThat(sentences)
        .map(each -> write(each, Encoder.Structure.ANY))
        .containsExactly("(S (NP I) (VP agree))", "(X y)", "(Z z)");
    assertThat(sentences).map(each -> each.origin().number()).containsExactly(2L, 4L, 7L);
  }

  @Test
  void dropsTracesAndThePhrasesTheyLeaveEmpty() {
    Sentence sentence = one("(S (NP (NP (-NONE- *-1))) (VP (TO to) (VP (VB go) (-NONE- *T*))))");
    assertThat(write(sentence, Encoder.Structure.ANY)).isEqualTo("(S (VP (TO to) (VP (VB go))))");
    assertThat(write(sentence, Encoder.Structure.BINARY)).isEqualTo("(S+VP (TO to) (VP+VB go))");
  }

  @Test
  void binarisesToTheRight() {
    assertThat(write(one("(NP a b c d)"), Encoder.Structure.BINARY))
        .isEqualTo("(NP a ( b ( c d ) ))");
  }

  @Test
  void aWordMayHoldANoBreakSpaceOrABracket() {
    assertThat(one("(3 (2 5\u00a01\\/4) (3 stars))").words())
        .containsExactly("5\u00a01\\/4", "stars");
    List<String> words = List.of(":)", "(");
    Tree tree = new Tree.Builder().shift("").shift("").reduce(2, "X").build();
    assertThat(one(Brackets.write(words, tree)).words()).isEqualTo(words);
  }

  @Test
  void proseInParenthesesIsNotATree() {
    Line line = new Line("sample", 1, "");
    for (String prose :
        List.of("(not really)", "( a b ) and more", "( never closed", "(1) first")) {
      assertThat(Brackets.parse(prose, line)).as(prose).isEmpty();
    }
    assertThat(Brackets.parse(" ( a b ) ", line)).isPresent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(X a)/(X (Y b)/(Z c) | sample:2: the tree that starts here never closes",
        "(X a)/(X b)) | sample:2: a bracket closes that was never opened",
        "(X a)//word | sample:3: there is text outside a tree",
        "(S (-NONE- *)) | sample:1: the tree has no words"
      })
  void namesTheLineOfAFault(String text, String message) {
    assertThatThrownBy(() -> read(Samples.of(text.replace('/', '\n'))))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(message);
  }

  @Test
  void damageIsReadOrRefusedButNeverCrashes() {
    byte[] clean =
        "(S (NP (DT a) (NN b))\n (VP (-NONE- *) (VB c)))\n( ( a b ) c )\n".getBytes(UTF_8);
    assertThat(
            Samples.refusals(
                clean,
                source -> read(source).forEach(each -> write(each, Encoder.Structure.BINARY))))
        .isPositive();
  }

  @Test
  void deepAndWideTreesNeedNoStack() throws Exception {
    String deep = "( ".repeat(99_999) + "w" + " w )".repeat(99_999);
    String wide = "(X" + " w".repeat(10_000) + ")";
    FutureTask<List<String>> written =
        new FutureTask<>(
            () ->
                Stream.of(deep, wide)
                    .map(text -> write(one(text), Encoder.Structure.BINARY))
                    .toList());
    new Thread(null, written, "small stack", 256 * 1024).start();
    assertThat(written.get())
        .containsExactly(deep, "(X w" + " ( w".repeat(9_998) + " w" + " )".repeat(9_998) + ")");
  }

  @ParameterizedTest
  @CsvSource({"sst/train.txt.gz, 8544", "ptb-sample, 3914", "gum-const/dev, 438"})
  void readsPublicTreebanksAsTheyStand(String path, int trees) {
    List<Sentence> sentences = read(Samples.shared(path));
    assertThat(sentences.size()).isEqualTo(trees);
    for (Sentence sentence : sentences) {
      Sentence again = one(write(sentence, Encoder.Structure.ANY));
      assertThat(again.words()).isEqualTo(sentence.words());
      assertThat(again.trees()).isEqualTo(sentence.trees());
      assertThat(sentence.tree(Encoder.Structure.BINARY).isBinary()).isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(S~(NP~(DT~the)~(NN~owl))~(VB~hoots))",
        "(S~(NP (DT~the)~(NN owl))\n~~(VB hoots))",
        "~(S (NP (DT the) (NN~owl)) (VB hoots))~"
      })
  void noBreakSpacesOutsideWordsAreSpaces(String written) {
    String text = written.replace('~', '\u00a0');
    String tree = "(S (NP (DT the) (NN owl)) (VB hoots))";

    assertThat(Samples.all(Lines.read(Samples.of(text), Brackets::read)))
        .map(each -> Brackets.write(each.words(), each.trees().get(0)))
        .containsExactly(tree);
    assertThat(Brackets.parse(text, new Line("typed", 1, text)).orElseThrow().words())
        .containsExactly("the", "owl", "hoots");
  }
}
