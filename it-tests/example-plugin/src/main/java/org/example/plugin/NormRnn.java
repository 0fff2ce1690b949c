package org.example.plugin;

import dev.espalier.api.Cell;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.State;
import dev.espalier.api.Step;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import dev.espalier.layers.LayerNorm;
import dev.espalier.layers.Linear;
import jakarta.inject.Inject;
import java.util.List;

/** h = tanh(layerNorm(W·x + U·h + b)). */
final class NormRnn implements Cell {
  private final int width;
  private final Linear gate;
  private final LayerNorm norm;

  @Inject
  NormRnn(Parameters parameters, Shape shape) {
    width = shape.hidden();
    gate = Linear.of(parameters.child("gate"), shape.input() + width, width);
    norm = new LayerNorm(parameters.child("norm"), width);
  }

  @Override
  public List<Integer> stateWidths() {
    return List.of(width);
  }

  @Override
  public Step step(Tensor x, State previous) {
    Tensor sum = gate.apply(Tensors.concat(x, previous.get(0)));
    return Step.of(Tensors.tanh(norm.apply(sum)));
  }
}
