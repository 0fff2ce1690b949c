package dev.espalier.anomaly;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Parameters;
import dev.espalier.api.Scope;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.series.Scaling;
import dev.espalier.toolkit.internal.encoding.PooledEncoder;
import java.util.List;
import java.util.function.UnaryOperator;

/** Figure 2: makes one vector of features of each window. */
final class WindowEncoder {
  private final PooledEncoder encoder;
  private final Scaling scaling;

  WindowEncoder(
      Parameters parameters, Components components, AnomalyOptions options, Scaling scaling) {
    this.scaling = scaling;
    Encoder model =
        (options.orthogonal() ? components.declaring(Cayley::orthonormal) : components)
            .create(
                Encoder.class,
                options.cell(),
                "encoder",
                new Shape(scaling.columns(), options.hidden()));
    if (model.structure() != Encoder.Structure.NONE) {
      throw new BadInputException(
          "'"
              + options.cell()
              + "' needs a tree over each sequence, and a series has none; set cell to a model that reads plain sequences");
    }
    encoder = new PooledEncoder(parameters, model, options.pooling(), 0);
  }

  int width() {
    return encoder.width();
  }

  /** [windows, width]. */
  Tensor features(Scope scope, List<List<double[]>> windows) {
    return encoder.vectors(input(scope, windows));
  }

  List<Vectors> vectors(Scope scope, List<List<double[]>> windows) {
    return encoder.embed(input(scope, windows));
  }

  /** A loss on the features, and on any auxiliary ones that the encoder offers. */
  Tensor loss(Scope scope, List<List<double[]>> windows, UnaryOperator<Tensor> ofFeatures) {
    return encoder.loss(input(scope, windows), ofFeatures);
  }

  private Sequences input(Scope scope, List<List<double[]>> windows) {
    return scaling.batch(scope, windows);
  }
}
