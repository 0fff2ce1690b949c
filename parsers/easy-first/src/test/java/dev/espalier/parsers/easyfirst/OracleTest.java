package dev.espalier.parsers.easyfirst;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Source;
import dev.espalier.api.task.Task;
import dev.espalier.formats.ConllReader;
import dev.espalier.formats.ConllSentence;
import dev.espalier.layers.Vocabulary;
import dev.espalier.testkit.SharedData;
import dev.espalier.testkit.internal.fixtures.Treebanks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OracleTest {
  private static final List<String> NAMES = List.of("a", "b");

  private record Arc(int head, int modifier) {}

  /**
   * Walks through mistakes too, and compares the verdict on every arc with an exhaustive search.
   */
  @Test
  void permitsExactlyTheArcsThatLoseNothingMore() {
    RandomGenerator random = new SplittableRandom(1);
    for (int trial = 0; trial < 600; trial++) {
      Tree gold = Samples.projective(1 + trial % 8, NAMES, random);
      Oracle oracle = new Oracle(gold, Vocabulary.of(NAMES));
      Pending pending = new Pending(gold.words());
      Map<List<Integer>, Integer> known = new HashMap<>();
      List<Integer> words = IntStream.range(0, gold.words()).boxed().toList();
      while (!words.isEmpty()) {
        List<Arc> arcs = arcs(words);
        for (Arc arc : arcs) {
          assertThat(oracle.permits(pending, arc.head, arc.modifier))
              .as("%s among %s in %s", arc, words, gold)
              .isEqualTo(mostAfter(arc, words, gold, known) == most(words, gold, known));
        }
        Arc taken = arcs.get(random.nextInt(arcs.size()));
        pending.attach(taken.head, taken.modifier, 0);
        oracle.attached(taken.modifier);
        words = without(words, taken);
      }
    }
  }

  @Test
  void anyPathThatItPermitsRebuildsAProjectiveTree() {
    RandomGenerator random = new SplittableRandom(2);
    for (int trial = 0; trial < 500; trial++) {
      Tree gold = Samples.projective(1 + random.nextInt(40), NAMES, random);
      assertThat(replay(gold, random)).isEqualTo(gold);
    }
  }

  @ParameterizedTest
  @MethodSource(Treebanks.FOLDERS)
  void rebuildsEveryProjectiveTreeOfATreebankAndTheOthersLifted(String folder) throws IOException {
    RandomGenerator random = new SplittableRandom(3);
    List<Tree> trees;
    try (Stream<Path> files = Files.list(SharedData.path(folder))) {
      trees =
          files
              .filter(file -> file.toString().endsWith(".conllu.gz"))
              .flatMap(file -> ConllReader.read(Source.of(file), Task.Purpose.LABELLED))
              .map(s -> Tree.ofHeads(s.heads(), s.column(ConllSentence.Column.DEPREL)))
              .toList();
    }
    assertThat(trees).hasSizeGreaterThan(400);
    for (Tree gold : trees) {
      Tree lifted = Lifting.projective(gold);
      assertThat(lifted.equals(gold)).isEqualTo(Samples.isProjective(gold));
      assertThat(replay(lifted, random)).isEqualTo(lifted);
    }
  }

  @Test
  void liftingRaisesAWordNoFurtherThanItMust() {
    RandomGenerator random = new SplittableRandom(4);
    for (int trial = 0; trial < 500; trial++) {
      Tree gold = Samples.any(1 + random.nextInt(15), NAMES, random);
      Tree lifted = Lifting.projective(gold);
      for (int word = 0; word < gold.words(); word++) {
        int head = gold.parent(word);
        while (head >= 0 && !Samples.spans(gold, head, word)) {
          head = gold.parent(head);
        }
        assertThat(lifted.parent(word)).isEqualTo(head);
      }
      assertThat(replay(lifted, random)).isEqualTo(lifted);
    }
  }

  @Test
  void liftsAVeryDeepTree() {
    int words = 100_000;
    int[] heads = IntStream.range(-1, words - 1).toArray();
    Tree chain = Tree.ofHeads(heads, Collections.nCopies(words, "a"));
    assertThat(Lifting.projective(chain)).isEqualTo(chain);
  }

  private static Tree replay(Tree gold, RandomGenerator random) {
    Vocabulary names = Vocabulary.of(new TreeSet<>(gold.labels()));
    Oracle oracle = new Oracle(gold, names);
    Pending pending = new Pending(gold.words());
    List<Integer> words = IntStream.range(0, gold.words()).boxed().toList();
    while (!words.isEmpty()) {
      List<Arc> permitted = arcs(words);
      permitted.removeIf(arc -> !oracle.permits(pending, arc.head, arc.modifier));
      Arc arc = permitted.get(random.nextInt(permitted.size()));
      pending.attach(arc.head, arc.modifier, oracle.relation(arc.head, arc.modifier).orElseThrow());
      oracle.attached(arc.modifier);
      words = without(words, arc);
    }
    return pending.tree(names);
  }

  private static List<Arc> arcs(List<Integer> words) {
    List<Arc> arcs = new ArrayList<>();
    if (words.size() == 1) {
      arcs.add(new Arc(-1, words.get(0)));
    }
    for (int i = 1; i < words.size(); i++) {
      arcs.add(new Arc(words.get(i), words.get(i - 1)));
      arcs.add(new Arc(words.get(i - 1), words.get(i)));
    }
    return arcs;
  }

  private static List<Integer> without(List<Integer> words, Arc arc) {
    return words.stream().filter(word -> word != arc.modifier).toList();
  }

  /** The most right arcs that any sequence of attachments can still make. */
  private static int most(List<Integer> words, Tree gold, Map<List<Integer>, Integer> known) {
    if (!known.containsKey(words)) {
      int most = 0;
      for (Arc arc : arcs(words)) {
        most = Math.max(most, mostAfter(arc, words, gold, known));
      }
      known.put(words, most);
    }
    return known.get(words);
  }

  private static int mostAfter(
      Arc arc, List<Integer> words, Tree gold, Map<List<Integer>, Integer> known) {
    return (gold.parent(arc.modifier) == arc.head ? 1 : 0) + most(without(words, arc), gold, known);
  }
}
