package dev.espalier.syntax.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Tree;
import java.util.List;
import org.junit.jupiter.api.Test;

class RootRelationTest {
  private static final Tree TREE =
      Tree.ofHeads(new int[] {1, -1, 1}, List.of("root", "obj", "obj"));

  @Test
  void onlyTheRootHasTheRootRelation() {
    assertThat(RootRelation.enforcer(List.of("obj", "root")).apply(TREE).labels())
        .containsExactly("dep", "root", "obj");
  }

  @Test
  void otherSchemesAreLeftAlone() {
    assertThat(RootRelation.enforcer(List.of("obj", "Pred")).apply(TREE)).isEqualTo(TREE);
  }
}
