package dev.espalier.parsers.biaffine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpanningTreeTest {
  @Test
  void findsWhatTryingEveryTreeFinds() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 200; trial++) {
      int words = 1 + trial % 5;
      double[] scores = random.doubles(words * (words + 1L), -5, 5).toArray();
      assertThat(SpanningTree.best(scores, 0, words)).isEqualTo(byEnumeration(scores, words));
    }
  }

  @Test
  void onlyOneWordHangsFromTheRoot() {
    assertThat(SpanningTree.best(new double[] {10, 0, 0, 9, 1, 0}, 0, 2)).containsExactly(0, 1);
  }

  @Test
  void cyclesNestedAThousandDeepNeedNoStack() {
    int words = 1000;
    double[] scores = new double[words * (words + 1)];
    for (int word = 1; word <= words; word++) {
      for (int head = 1; head <= words; head++) {
        scores[(word - 1) * (words + 1) + head] = -Math.abs(word - head) - head * 1e-3;
      }
    }
    assertThat(isTree(SpanningTree.best(scores, 0, words))).isTrue();
  }

  private static int[] byEnumeration(double[] scores, int words) {
    int nodes = words + 1;
    return IntStream.range(0, (int) Math.pow(nodes, words))
        .mapToObj(
            code ->
                IntStream.iterate(code, rest -> rest / nodes)
                    .limit(words)
                    .map(rest -> rest % nodes)
                    .toArray())
        .filter(SpanningTreeTest::isTree)
        .max(
            Comparator.comparingDouble(
                heads ->
                    IntStream.range(0, words)
                        .mapToDouble(word -> scores[word * nodes + heads[word]])
                        .sum()))
        .orElseThrow();
  }

  private static boolean isTree(int[] heads) {
    return Arrays.stream(heads).filter(head -> head == 0).count() == 1
        && Arrays.stream(heads)
            .allMatch(
                start ->
                    IntStream.iterate(start, node -> node == 0 ? 0 : heads[node - 1])
                        .limit(heads.length)
                        .anyMatch(node -> node == 0));
  }
}
