package dev.espalier.parsers.g2g.internal.transitions;

import static dev.espalier.parsers.g2g.Parsers.LABELS;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.ConllReader;
import dev.espalier.formats.ConllSentence;
import dev.espalier.layers.Vocabulary;
import dev.espalier.parsers.g2g.Parsers;
import dev.espalier.testkit.SharedData;
import dev.espalier.testkit.internal.fixtures.Treebanks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OracleTest {
  private static final Vocabulary RELATIONS = Vocabulary.of(LABELS.names());

  @ParameterizedTest
  @MethodSource(Treebanks.FOLDERS)
  void rebuildsEveryTreeOfATreebank(String folder) throws IOException {
    try (Stream<Path> files = Files.list(SharedData.path(folder))) {
      assertThat(
              files
                  .filter(file -> file.toString().endsWith(".conllu.gz"))
                  .flatMap(file -> ConllReader.read(Source.of(file), Task.Purpose.LABELLED))
                  .map(s -> Tree.ofHeads(s.heads(), s.column(ConllSentence.Column.DEPREL))))
          .hasSizeGreaterThan(400)
          .allSatisfy(OracleTest::assertRebuilt);
    }
  }

  @Test
  void rebuildsRandomTreesAndSwapsOnlyWhereArcsCross() {
    RandomGenerator random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      Tree gold = Parsers.randomTree(1 + trial % (trial < 1800 ? 8 : 40), random);
      assertRebuilt(gold);
      assertThat(swaps(gold, true) > 0).as("swaps in %s", gold).isEqualTo(crosses(gold));
      assertThat(swaps(gold, true)).isLessThanOrEqualTo(swaps(gold, false));
    }
  }

  /** "A hearing is scheduled on the issue today .", whose phrase "on the issue" must move left. */
  @Test
  void aLazySwapMovesAWholePhrase() {
    Tree gold = Tree.ofHeads(new int[] {1, 2, -1, 2, 1, 6, 4, 3, 2}, Collections.nCopies(9, "a"));

    assertThat(swaps(gold, false)).isEqualTo(6);
    assertThat(swaps(gold, true)).isEqualTo(2);
  }

  @Test
  void anyAllowedTransitionsEndInOneTree() {
    RandomGenerator random = new SplittableRandom(2);
    for (int trial = 0; trial < 500; trial++) {
      int words = 1 + trial % 12;
      Configuration configuration = Configuration.initial(words);
      PlainState plain = new PlainState(words);
      for (int step = 0; !configuration.isFinal(); step++) {
        List<Action> allowed = Action.ALL.stream().filter(configuration::allows).toList();
        assertThat(allowed).isEqualTo(Action.ALL.stream().filter(plain::allows).toList());
        assertThat(step).isLessThan(words * (words + 1));
        Transition taken =
            new Transition(allowed.get(random.nextInt(allowed.size())), random.nextInt(3));
        configuration = configuration.after(taken);
        plain.apply(taken);
      }
      assertThat(configuration.tree(RELATIONS)).isEqualTo(plain.tree(LABELS.names()));
    }
  }

  private static void assertRebuilt(Tree gold) {
    Vocabulary names = Vocabulary.of(new TreeSet<>(gold.labels()));
    for (boolean lazy : List.of(false, true)) {
      PlainState state = new PlainState(gold.words());
      Parsers.transitions(gold, names, lazy).forEach(state::apply);
      assertThat(state.tree(names.symbols())).isEqualTo(gold);
    }
  }

  private static int swaps(Tree gold, boolean lazy) {
    return Collections.frequency(Parsers.transitions(gold, RELATIONS, lazy), Transition.SWAP);
  }

  private static boolean crosses(Tree tree) {
    for (int a = 0; a < tree.words(); a++) {
      for (int b = 0; b < tree.words(); b++) {
        int left = Math.min(b, tree.parent(b));
        int right = Math.max(a, tree.parent(a));
        if (Math.min(a, tree.parent(a)) < left
            && left < right
            && right < Math.max(b, tree.parent(b))) {
          return true;
        }
      }
    }
    return false;
  }
}
