package dev.espalier.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

class TreeTest {
  /** (a ((b c) d)) */
  private static Tree sample() {
    return new Tree.Builder()
        .shift("a")
        .shift("b")
        .shift("c")
        .reduce(2, "bc")
        .shift("d")
        .reduce(2, "bcd")
        .reduce(2, "all")
        .build();
  }

  @Test
  void numbersWordsFirstAndKeepsChildrenInReadingOrder() {
    Tree tree = sample();
    assertThat(tree.labels()).containsExactly("a", "b", "c", "d", "bc", "bcd", "all");
    assertThat(tree.children(5)).containsExactly(4, 3);
    assertThat(tree.bottomUp()).containsExactly(0, 1, 2, 4, 3, 5, 6);
    assertThat(tree.withLabels(Collections.nCopies(7, "")).children(5)).containsExactly(4, 3);
    assertThat(tree.isBinary()).isTrue();
  }

  @Test
  void refusesHeadsThatAreNoTree() {
    List<String> labels = List.of("", "", "");
    assertThat(Tree.ofHeads(new int[] {1, -1, 1}, labels).children(1)).containsExactly(0, 2);
    assertThatThrownBy(() -> Tree.ofHeads(new int[] {-1, -1, 1}, labels))
        .hasMessage("a tree has one root, not 2");
    assertThatThrownBy(() -> Tree.ofHeads(new int[] {-1, 2, 1}, labels))
        .hasMessage("the heads form a cycle");
  }

  @Test
  void forestPutsEveryWordBeforeAnyPhrase() {
    Forest forest = new Forest(List.of(new Tree.Builder().shift("x").build(), sample()));
    assertThat(forest.roots()).containsExactly(0, 7);
    assertThat(forest.parents()).containsExactly(-1, 7, 5, 5, 6, 6, 7, -1);
    assertThat(forest.child(0)).containsExactly(-1, -1, -1, -1, -1, 2, 5, 1);
    assertThat(forest.child(1)).containsExactly(-1, -1, -1, -1, -1, 3, 4, 6);
  }
}
