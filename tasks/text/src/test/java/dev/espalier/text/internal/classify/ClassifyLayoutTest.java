package dev.espalier.text.internal.classify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.text.Samples;
import dev.espalier.toolkit.internal.documents.Document;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClassifyLayoutTest {
  @TempDir Path folder;

  private static List<String> shown(Source source) {
    return Classifiers.read(source).stream().map(Samples::show).toList();
  }

  private List<String> read(String... files) {
    return shown(Samples.folder(folder, files));
  }

  @Test
  void aFolderForEachClassHasATextInEachFile() {
    assertThat(
            read(
                "README=about",
                "urls.txt=a\nb",
                "unsup/1.txt=who knows",
                "cats/1.txt=The cat\n\npurrs",
                "cats/2.txt=The kitten",
                "dogs/1.txt=3 dogs",
                "dogs/2.txt="))
        .containsExactly("cats: The cat purrs", "cats: The kitten", "dogs: 3 dogs", "dogs: ");
  }

  @Test
  void classesMayLieBelowFoldsAndBeNumbers() {
    assertThat(read("fold1/0/a.txt=x y", "fold1/1/a.txt=z y", "fold2/0/b.txt=v y"))
        .containsExactly("0: x y", "1: z y", "0: v y");
  }

  @Test
  void theFormatSaysWhetherATextIsALineOrAFile() {
    Source source =
        Samples.folder(folder, "cats/1.txt=a b\nc d", "cats/2.txt=e f", "dogs/1.txt=g h");
    assertThat(shown(source.withFormat("lines"))).hasSize(4).startsWith("cats: a b");
    assertThat(shown(Source.of(folder.resolve("cats")).withFormat("documents")))
        .containsExactly("cats: a b c d", "cats: e f");
    assertThat(
            Samples.documents(
                Classifiers.unbuilt(Map.of()),
                source.withFormat("documents"),
                Task.Purpose.UNLABELLED))
        .hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({
    "pos.txt, neg.txt, pos, neg",
    "films.pos, films.neg, pos, neg",
    "news_sport.txt, news_arts.txt, sport, arts",
    "very_good.txt, good.txt, very_good, good"
  })
  void aFileForEachClassHasATextOnEachLine(
      String one, String other, String label, String otherLabel) {
    assertThat(read(one + "=a fine day\n\na win", other + "=one dull play\none loss"))
        .containsExactlyInAnyOrder(
            label + ": a fine day",
            label + ": a win",
            otherLabel + ": one dull play",
            otherLabel + ": one loss");
  }

  @Test
  void oneFileWithAUsualNameIsAClass() {
    assertThat(shown(Source.ofText("x/spam.txt", "win now\nwin big")))
        .containsExactly("spam: win now", "spam: win big");
    assertThat(shown(Source.ofText("pos.txt", "1 fine\n1 good")))
        .containsExactly("1: fine", "1: good");
  }

  @ParameterizedTest
  @CsvSource({
    "a.txt, b.txt, glad x y\\nsad z",
    "shop.txt, films.txt, glad x y\\nsad z",
    "shop/a.txt, films/b.txt, glad x y\\nsad z",
    "shop/a.txt, films/b.txt, __label__glad x y\\n__label__sad z",
    "pos/a.csv, neg/b.csv, text;label\\nx y;glad\\nz;sad",
    "pos.txt, neg.txt, text\\tlabel\\nx y\\tglad\\nz\\tsad"
  })
  void filesWithLabelsKeepThem(String one, String other, String text) {
    String lines = "=" + text.translateEscapes();
    assertThat(read(one + lines, other + lines))
        .containsExactly("glad: x y", "sad: z", "glad: x y", "sad: z");
  }

  @ParameterizedTest
  @CsvSource({
    "seq.in, label, seq.out",
    "train_text.txt, train_labels.txt, mapping.txt",
    "posts.txt, posts.labels, README.md"
  })
  void textsGoWithTheFileOfLabelsBesideThem(String texts, String labels, String other) {
    assertThat(
            read(texts + "=play jazz\nrate it\n", labels + "=Play\nRate\n", other + "=O B-x\nO O"))
        .containsExactly("Play: play jazz", "Rate: rate it");
  }

  @Test
  void aListOfTheClassesIsNoData() {
    assertThat(read("classes.txt=a\nb", "train.csv=text,label\nx,a\ny,b"))
        .containsExactly("a: x", "b: y");
  }

  @ParameterizedTest
  @CsvSource({
    "text.txt=a b\\nc d\\ne f|labels.txt=x\\ny, text.txt:3: labels.txt has ended",
    "r.all=1 a b\\n0 c d|r.pos=a b\\ne f|r.neg=c d\\ng h, there are labels in r.all",
    "1.txt=One day|2.txt=Two nights|3.txt=Some rain, found no labels in 1.txt",
    "a.txt=1 0 1\\n0 1 1|b.txt=1 1 0\\n0 0 1|labels.txt=x\\nx, cannot tell which texts",
    "part1.txt=The day\\nThe night|part2.txt=The sun\\nThis rain, found no labels",
    "one.txt=a b\\nc d|two.txt=e f\\ng h|labels.txt=x\\ny, cannot tell which texts"
  })
  void refusesWhatIsUnclear(String files, String message) {
    assertThatThrownBy(() -> read(files.translateEscapes().split("\\|")))
        .hasMessageContaining(message);
  }

  @Test
  void readsPublicSetsAsTheyStand() {
    assertThat(
            Classifiers.read(Samples.shared("snips/train")).stream()
                .map(Document::label)
                .distinct())
        .hasSize(7);
    Source polarity =
        Source.of(
            List.of(Samples.shared("cr/custrev.pos.gz"), Samples.shared("cr/custrev.neg.gz")));
    assertThat(Classifiers.read(polarity).stream().map(Document::label).distinct())
        .containsExactly("pos", "neg");
  }

  @Test
  void aClassMayHaveNoTextsYet() {
    assertThat(read("pos.txt=a b\nc d", "neutral.txt=", "neg.txt=e f")).hasSize(3);
  }

  @Test
  void textsAndTheirLabelsMayLieInTwoFolders() {
    assertThat(read("in/reviews.txt=a b\nc d", "gold/labels.txt=x\ny"))
        .containsExactly("x: a b", "y: c d");
  }
}
