package dev.espalier.syntax.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Tree;
import java.util.List;
import org.junit.jupiter.api.Test;

class TreesTest {
  private static final Tree TREE =
      Tree.ofHeads(new int[] {1, -1, 1}, List.of("root", "obj", "obj"));

  @Test
  void onlyTheRootHasTheRootRelation() {
    assertThat(Trees.rootEnforcer(List.of("obj", "root")).apply(TREE).labels())
        .containsExactly("dep", "root", "obj");
  }

  @Test
  void otherSchemesAreLeftAlone() {
    assertThat(Trees.rootEnforcer(List.of("obj", "Pred")).apply(TREE)).isEqualTo(TREE);
  }
}
