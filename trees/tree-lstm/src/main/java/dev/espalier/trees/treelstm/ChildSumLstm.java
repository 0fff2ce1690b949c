package dev.espalier.trees.treelstm;

import static dev.espalier.api.Tensors.sigmoid;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Forest;
import dev.espalier.api.Parameters;
import dev.espalier.api.Recurrence;
import dev.espalier.api.Schedule;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Gate;
import jakarta.inject.Inject;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The child-sum tree LSTM: equations 2-8. A phrase has no word, so its input is zero.
 *
 * <p>A node gets only the sum of its children's states. So each child applies its own forget gate,
 * which reads its parent's word, before it hands its memory up.
 */
final class ChildSumLstm implements Encoder, Recurrence {
  private final int width;
  private final Gate input;
  private final Gate forget;
  private final Gate output;
  private final Gate candidate;

  @Inject
  ChildSumLstm(Parameters parameters, Shape shape) {
    width = shape.hidden();
    input = Gate.additive(parameters.child("input"), shape, 0);
    forget = Gate.additive(parameters.child("forget"), shape, 1);
    output = Gate.additive(parameters.child("output"), shape, 0);
    candidate = Gate.additive(parameters.child("candidate"), shape, 0);
  }

  @Override
  public Step step(List<Tensor> wordAndParentWord, List<State> sources) {
    Tensor x = wordAndParentWord.get(0);
    State children = sources.get(0);
    Tensor i = sigmoid(input.apply(x, children.get(0)));
    Tensor o = sigmoid(output.apply(x, children.get(0)));
    Tensor u = tanh(candidate.apply(x, children.get(0)));
    Tensor c = i.times(u).plus(children.get(1));
    Tensor h = o.times(tanh(c));
    Tensor f = sigmoid(forget.apply(wordAndParentWord.get(1), h));
    return Step.of(h, f.times(c));
  }

  @Override
  public Encoding encode(Sequences sequences) {
    Forest forest = sequences.forest();
    Tensor words = sequences.tokens();
    Scope scope = words.scope();
    Tensor x =
        words.gather(
            IntStream.range(0, forest.rows()).map(i -> i < words.rows() ? i : -1).toArray());
    Step nodes =
        scope.unroll(
            Schedule.of(forest.children()),
            List.of(x, x.gather(forest.parents())),
            State.zeros(scope, 0, List.of(width, width)),
            this);
    return Encoding.ofNodes(nodes.output(), forest);
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public boolean causal() {
    return false;
  }

  @Override
  public Structure structure() {
    return Structure.ANY;
  }
}
