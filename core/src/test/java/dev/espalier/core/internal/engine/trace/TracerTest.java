package dev.espalier.core.internal.engine.trace;

import static dev.espalier.api.Tensors.exp;
import static dev.espalier.api.Tensors.tanh;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.espalier.api.Cell;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.graph.Graph;
import dev.espalier.core.internal.engine.graph.NamedGraph;
import dev.espalier.core.internal.engine.graph.Operation;
import dev.espalier.core.internal.engine.graph.Term;
import java.util.List;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;

class TracerTest {
  private final Tracer tracer = new Tracer();
  private final Parameters cell = tracer.parameters().child("cell");
  private final Tensor weight = cell.create("weight", 3, 2, Initializer.glorot());
  private final Tensor bias = cell.create("bias", 1, 2, Initializer.constant(0));

  @Test
  void inputsAndParametersHaveTheirNames() {
    NamedGraph step = step((x, h) -> tanh(x.matmul(weight).plus(h.times(0.5)).plus(bias)));

    assertThat(step.inputs())
        .containsExactly(
            new Term.Input("x", Term.ANY_ROWS, 3), new Term.Input("state.0", Term.ANY_ROWS, 2));
    assertThat(step.weights()).containsExactly(new Term.Weights("cell.weight", 3, 2));
    assertThat(step.shared()).containsExactly(new Term.Weights("cell.bias", 1, 2));
    assertThat(step.scalars()).containsExactly(0.5);
  }

  @Test
  void anExpressionOnParametersAloneKeepsTheirNames() {
    NamedGraph step = step((x, h) -> h.times(exp(bias)));

    NamedGraph decay = ((Term.RowWise) step.shared().get(0)).equations();
    assertThat(decay.inputs()).containsExactly(new Term.Weights("cell.bias", 1, 2));
    assertThat(decay.graph().lines().get(decay.graph().results().get(0)).operation())
        .isEqualTo(new Operation.Pointwise(Elementwise.EXP));
  }

  @Test
  void equationsWithNoStateAreTracedToo() {
    Term.Input summary = new Term.Input("summary", Term.ANY_ROWS, 3);

    NamedGraph head = tracer.trace(List.of(summary), in -> List.of(in.get(0).matmul(weight)));

    assertThat(head.inputs()).containsExactly(summary);
    assertThat(head.weights()).containsExactly(new Term.Weights("cell.weight", 3, 2));
  }

  @Test
  void aStepThatReadsValuesIsRefusedByName() {
    assertThatThrownBy(() -> step((x, h) -> h.times(bias.values()[0])))
        .hasMessageContaining("values() needs a running model");
  }

  @Test
  void aBiasIsSharedEvenInABatchOfOneRow() {
    assertThat(graphOver(1)).isEqualTo(graphOver(7));
  }

  private Graph graphOver(int rows) {
    Scope scope = cell.scope();
    Trace trace = new Trace((TracingScope) scope, rows, null);
    return trace.graph(List.of(trace.input(scope.filled(rows, 2, 0)).plus(bias)));
  }

  private NamedGraph step(BiFunction<Tensor, Tensor, Tensor> next) {
    return tracer.step(
        new Cell() {
          @Override
          public List<Integer> stateWidths() {
            return List.of(2);
          }

          @Override
          public Step step(Tensor x, State previous) {
            return Step.of(next.apply(x, previous.get(0)));
          }
        },
        3);
  }
}
