package dev.espalier.syntax.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Source;
import dev.espalier.formats.ConllSentence;
import dev.espalier.syntax.Treebanks;
import dev.espalier.testkit.SharedData;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GoldTreesTest {
  private static boolean crosses(int... heads) {
    return GoldTrees.hasCrossingArcs(Tree.ofHeads(heads, Collections.nCopies(heads.length, "a")));
  }

  @Test
  void anArcMayCrossAnotherOrPassOverTheRoot() {
    assertThat(crosses(2, 3, -1, 2)).isTrue();
    assertThat(crosses(2, -1, 1)).isTrue();
    assertThat(crosses(2, 2, -1, 2)).isFalse();
    assertThat(crosses(-1)).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"latin-perseus/la_perseus, 41.0", "hungarian-szeged/hu_szeged, 19.5"})
  void findsTheKnownShareOfNonProjectiveTrees(String name, double percent) {
    List<ConllSentence> training =
        Treebanks.read(Source.of(SharedData.path("data/ud-" + name + "-ud-train.conllu.gz")));
    long crossing = training.stream().map(GoldTrees::of).filter(GoldTrees::hasCrossingArcs).count();
    assertThat(100.0 * crossing / training.size()).isCloseTo(percent, within(0.05));
  }

  @Test
  void laterRootsHangFromTheFirst() {
    ConllSentence forest = Treebanks.sentence("a X 2 a", "b X 0 ROOT", "c X 0 ROOT");
    assertThat(GoldTrees.hasSeveralRoots(forest)).isTrue();
    assertThat(GoldTrees.of(forest))
        .isEqualTo(Tree.ofHeads(new int[] {1, -1, 1}, List.of("a", "ROOT", "ROOT")));
  }
}
