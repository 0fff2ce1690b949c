package dev.espalier.text.internal.generators;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Tree;
import dev.espalier.api.task.Source;
import dev.espalier.text.Samples;
import dev.espalier.text.internal.classify.Classifiers;
import dev.espalier.toolkit.internal.documents.Document;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ListOpsGeneratorTest {

  private static List<Document> generate(int expressions, int longest) {
    ListOpsGenerator generator =
        new ListOpsGenerator(new ListOpsGenerator.Options(expressions, longest));
    return Classifiers.read(Source.ofText("listops", generator.generate(new SplittableRandom(1))));
  }

  /** Works out the answer and the tree from the words alone, in a way of its own. */
  private static void assertSound(Document expression) {
    Tree.Builder tree = new Tree.Builder();
    int value = evaluate(new ArrayDeque<>(expression.words().toList()), tree);
    assertThat(expression.label()).as(Samples.show(expression)).isEqualTo(String.valueOf(value));
    assertThat(expression.texts().get(0).trees()).containsExactly(tree.build());
  }

  private static int evaluate(Deque<String> words, Tree.Builder tree) {
    String first = words.pop();
    tree.shift("");
    if (!first.startsWith("[")) {
      return Integer.parseInt(first);
    }
    List<Integer> values = new ArrayList<>();
    while (!words.peek().equals("]")) {
      values.add(evaluate(words, tree));
      tree.reduce(2, "");
    }
    words.pop();
    tree.shift("").reduce(2, "");
    return ListOpsGenerator.Operator.valueOf(first.substring(1))
        .apply(values.stream().mapToInt(v -> v).toArray());
  }

  @Test
  void expressionsAreDistinctShortAndRight() {
    List<Document> expressions = generate(500, 25);
    assertThat(expressions).map(Samples::show).hasSize(500).doesNotHaveDuplicates();
    assertThat(expressions.stream().mapToInt(Document::length).max()).hasValue(25);
    expressions.forEach(ListOpsGeneratorTest::assertSound);
  }

  @Test
  void thePublicTestSetFollowsTheSameRules() {
    List<Document> expressions = Classifiers.read(Samples.shared("listops/test_d20s.tsv.gz"));
    assertThat(expressions.size()).isEqualTo(10_000);
    expressions.stream()
        .filter(each -> each.length() > 1)
        .forEach(ListOpsGeneratorTest::assertSound);
  }

  @ParameterizedTest
  @CsvSource({"MAX, 9", "MIN, 1", "MED, 5", "SM, 1"})
  void operatorsGiveOneDigit(ListOpsGenerator.Operator operator, int answer) {
    assertThat(operator.apply(9, 1, 7, 4)).isEqualTo(answer);
  }
}
