package dev.espalier.matrix.modern;

import static dev.espalier.api.Tensors.*;

import dev.espalier.api.*;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;

/** xLSTM's mLSTM (Beck et al. 2024): a matrix C, its normaliser n and a stabiliser m per head. */
final class MatrixMemory implements Cell {
  record Options(@Option(value = "2", min = 1, help = "Memories side by side.") int heads) {}

  private final int heads;
  private final int size;
  private final Linear maps;
  private final Linear input;
  private final Linear forget;

  @Inject
  MatrixMemory(Parameters parameters, Shape shape, Options options) {
    heads = options.heads();
    size = shape.hidden() / heads;
    maps = Linear.of(parameters.child("maps"), shape.input(), 4 * shape.hidden());
    input = Linear.of(parameters.child("input"), shape.input(), heads);
    forget = Linear.of(parameters.child("forget"), shape.input(), heads, Initializer.glorot(), 3);
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(heads * size * size, heads * size, heads);
  }

  @Override
  public Step step(Tensor x, State previous) {
    List<Tensor> qkvo = maps.apply(x).split(4);
    Tensor logI = input.apply(x);
    Tensor logF = logSigmoid(forget.apply(x)).plus(previous.get(2));
    Tensor m = max(logF, logI);
    Tensor f = repeatColumns(exp(logF.minus(m)), size);
    Tensor q = qkvo.get(0).times(1 / Math.sqrt(size));
    Tensor k = qkvo.get(1).times(repeatColumns(exp(logI.minus(m)), size));
    Tensor c = repeatColumns(f, size).times(previous.get(0)).plus(outer(qkvo.get(2), k, heads));
    Tensor n = f.times(previous.get(1)).plus(k);
    Tensor norm = max(abs(blockSums(n.times(q), heads)), exp(m.negate()));
    Tensor h = matVec(c, q, heads).dividedBy(repeatColumns(norm, size));
    return new Step(sigmoid(qkvo.get(3)).times(h), State.of(c, n, m));
  }
}
