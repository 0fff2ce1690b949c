package dev.espalier.cells.lowrank;

import static dev.espalier.api.Tensors.square;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Gate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Makes the linear maps of one layer, so that they can share a projection. */
final class LowRankMaps {
  private final Factoring factoring;
  private final int width;
  private final @Nullable Tensor sharedProjection;

  LowRankMaps(Parameters layer, int width, Factoring factoring) {
    this.factoring = factoring;
    this.width = width;
    sharedProjection = factoring.tiedProjections() ? projection(layer) : null;
  }

  /** W·x + (L·R + D)·h + b. */
  Gate gate(Parameters parameters, Shape shape, double initialBias) {
    Tensor w = factoring.matrix(parameters, "input", shape.input(), width);
    return Gate.of(x -> x.matmul(w), square(parameters), Gate.sum(parameters, shape, initialBias));
  }

  /** (L·R + D)·h, without ever forming the matrix. */
  UnaryOperator<Tensor> square(Parameters parameters) {
    Tensor r = sharedProjection == null ? projection(parameters) : sharedProjection;
    Tensor l = factoring.matrix(parameters, "expansion", factoring.rank(), width);
    if (!factoring.diagonal()) {
      return h -> h.matmul(r).matmul(l);
    }
    Tensor d = parameters.create("diagonal", 1, width, Initializer.constant(0));
    return h -> h.matmul(r).matmul(l).plus(h.times(d));
  }

  private Tensor projection(Parameters parameters) {
    return factoring.matrix(parameters, "projection", width, factoring.rank());
  }
}
