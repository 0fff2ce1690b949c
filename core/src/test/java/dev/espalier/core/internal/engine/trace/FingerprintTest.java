package dev.espalier.core.internal.engine.trace;

import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;
import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Cell;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import dev.espalier.layers.RecurrentStack;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class FingerprintTest {
  private static final Shape SHAPE = new Shape(3, 4);

  private record Plain(Linear layer, BinaryOperator<Tensor> join, double first) implements Cell {
    @Override
    public List<Integer> stateWidths() {
      return List.of(SHAPE.hidden());
    }

    @Override
    public State firstState(Scope scope) {
      return State.of(scope.filled(1, SHAPE.hidden(), first));
    }

    @Override
    public Step step(Tensor x, State previous) {
      return Step.of(join.apply(layer.apply(x), previous.get(0)));
    }
  }

  private record Whole(Function<Sequences, Tensor> tokens, int width, boolean causal)
      implements Encoder {
    @Override
    public Encoding encode(Sequences input) {
      Tensor all = tokens.apply(input);
      return new Encoding(all, all.gather(input.packing().lastRows()), State.of());
    }
  }

  private static Cell cell(Parameters parameters, BinaryOperator<Tensor> join, double first) {
    return new Plain(Linear.of(parameters, SHAPE.input(), SHAPE.hidden()), join, first);
  }

  private static String of(BinaryOperator<Tensor> join, double first) {
    return Fingerprint.of(SHAPE, parameters -> cell(parameters, join, first)).orElseThrow();
  }

  private static Optional<String> of(Function<Sequences, Tensor> tokens) {
    return Fingerprint.of(SHAPE, parameters -> new Whole(tokens, 3, true));
  }

  @Test
  void anyEditOfACellChangesIt() {
    assertThat(
            List.of(
                of((x, h) -> tanh(x.plus(h)), 0),
                of((x, h) -> tanh(x.plus(h)), 1),
                of((x, h) -> sigmoid(x.plus(h)), 0),
                of((x, h) -> tanh(x.minus(h)), 0),
                of((x, h) -> tanh(h.minus(x)), 0),
                of((x, h) -> tanh(x.plus(h.times(0.5))), 0),
                of((x, h) -> tanh(x.plus(h.times(0.6))), 0)))
        .doesNotHaveDuplicates();
  }

  @Test
  void anotherSpellingOrWhatOnlyTrainingSeesDoesNot() {
    assertThat(of((x, h) -> tanh(h.detach().plus(x.dropout(0.5))), 0))
        .isEqualTo(of((x, h) -> tanh(x.plus(h)), 0));
  }

  @Test
  void anEncoderIsKnownByTheRowsThatItReadsAndByItsRecurrences() {
    Function<BinaryOperator<Tensor>, String> recurrent =
        join ->
            Fingerprint.of(
                    SHAPE,
                    parameters ->
                        new RecurrentStack(
                            RecurrentStack.Options.of(1, false),
                            SHAPE,
                            (path, shape) -> cell(parameters, join, 0)))
                .orElseThrow();
    assertThat(
            List.of(
                of(input -> input.tokens().gather(input.packing().shifted(-1))).orElseThrow(),
                of(input -> input.tokens().gather(input.packing().shifted(1))).orElseThrow(),
                recurrent.apply(Tensor::plus),
                recurrent.apply(Tensor::times)))
        .doesNotHaveDuplicates();
  }

  @Test
  void aModelThatBranchesOnValuesHasNone() {
    assertThat(of(input -> input.tokens().gather(input.tokens().argmax()))).isEmpty();
  }
}
