package dev.espalier.core.internal.engine.compile;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Elementwise;
import dev.espalier.core.internal.engine.graph.Graph;
import dev.espalier.core.internal.engine.graph.GraphBuilder;
import dev.espalier.core.internal.engine.graph.Operation;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ProgramsTest {
  @Test
  void aProgramInUseOutlastsAFloodOfOthers() {
    Programs programs = new Programs(new Repertoire(EnumSet.allOf(Elementwise.class), Set.of()));
    Program busy = programs.of(negation(1), 0);
    Program idle = programs.of(negation(2), 0);
    for (int width = 3; width < 2 * Programs.MOST; width++) {
      programs.of(negation(width), 0);
      assertThat(programs.of(negation(1), 0)).isSameAs(busy);
    }

    assertThat(programs.of(negation(2), 0)).isNotSameAs(idle);
  }

  private static Graph negation(int width) {
    GraphBuilder graph = new GraphBuilder();
    return graph.build(List.of(graph.leaf(Operation.Origin.INPUT, 0, width).negate()));
  }
}
