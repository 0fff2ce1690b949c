package dev.espalier.syntax.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Scores;
import dev.espalier.formats.ConllSentence;
import dev.espalier.syntax.Treebanks;
import java.util.List;
import org.junit.jupiter.api.Test;

class AttachmentTallyTest {
  private static final ConllSentence GOLD =
      Treebanks.sentence(
          "My PRON 2 nmod:poss",
          "cat NOUN 3 nsubj",
          "eats VERB 0 root",
          "% SYM 3 obj",
          ". PUNCT 3 punct");

  /** Right but for its subtype; the wrong relation; right; right; the wrong head. */
  private static final Tree FOUND =
      Tree.ofHeads(new int[] {1, 2, -1, 2, 3}, List.of("nmod", "obj", "root", "obj:x", "punct"));

  private static Scores score(boolean punctuation, ConllSentence gold, Tree found) {
    AttachmentTally tally = new AttachmentTally(punctuation);
    tally.add(gold, found);
    return tally.scores();
  }

  private static void assertScores(Scores scores, int words, int attached, int labelled) {
    assertThat(scores.count()).isEqualTo(words);
    assertThat(scores.get("uas")).isEqualTo((double) attached / words);
    assertThat(scores.get("las")).isEqualTo((double) labelled / words);
  }

  @Test
  void aRelationNeedsTheRightHeadButNotTheRightSubtype() {
    Scores scores = score(true, GOLD, FOUND);
    assertScores(scores, 5, 4, 3);
    assertThat(scores.main().name()).isEqualTo("las");
  }

  @Test
  void theUniversalTagDecidesWhatIsPunctuation() {
    assertScores(score(false, GOLD, FOUND), 4, 4, 3);
  }

  @Test
  void withOtherTagsTheCharactersDecide() {
    ConllSentence gold =
        Treebanks.sentence("`` `` 2 P", "U.S. NNP 0 ROOT", "$ $ 2 DEP", "?! . 2 P");
    Tree found = Tree.ofHeads(new int[] {1, -1, 1, 1}, List.of("P", "ROOT", "P", "P"));
    assertScores(score(false, gold, found), 2, 2, 1);
  }

  @Test
  void everyWordWeighsTheSameWhateverItsSentence() {
    AttachmentTally tally = new AttachmentTally(true);
    tally.add(GOLD, FOUND);
    tally.add(Treebanks.sentence("Hi INTJ 0 root"), Tree.ofHeads(new int[] {-1}, List.of("root")));
    assertScores(tally.scores(), 6, 5, 4);
  }
}
