package dev.espalier.series;

import static dev.espalier.api.Tensors.square;

import dev.espalier.api.BadInputException;
import dev.espalier.api.Components;
import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.api.task.Vectors;
import dev.espalier.formats.series.Scaling;
import dev.espalier.toolkit.internal.encoding.PooledEncoder;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Encodes windows, pools each and maps it to one number, all in the network's own units. */
final class Regressor {
  /** Both are [examples, 1]. The errors include any auxiliary ones that the encoder asks for. */
  record Fit(Tensor outputs, Tensor squaredErrors) {}

  private final PooledEncoder encoder;
  private final Tensor weight;
  private final Tensor bias;

  Regressor(Parameters parameters, Components components, RegressOptions options, int features) {
    Shape shape = new Shape(features, options.hidden());
    Encoder model = components.create(Encoder.class, components.model(), "encoder", shape);
    if (model.structure() != Encoder.Structure.NONE) {
      throw new BadInputException(
          "'"
              + components.model()
              + "' needs a tree over each sequence, and a series has none; choose a model that"
              + " reads plain sequences");
    }
    encoder = new PooledEncoder(parameters, model, options.pooling(), 0);
    // One row, so that an update that normalises each row treats these weights as one vector.
    weight = parameters.create("output.weight", 1, encoder.width(), Initializer.glorot());
    bias = parameters.create("output.bias", 1, 1, Initializer.constant(0));
  }

  double[] outputs(List<Example> examples, Scaling scaling) {
    return output(encoder.vectors(input(examples, scaling))).values();
  }

  List<Vectors> vectors(List<Example> examples, Scaling scaling) {
    return encoder.embed(input(examples, scaling));
  }

  /** Takes one step after another of a single sequence, and gives the output for all so far. */
  ToDoubleFunction<Example> running(Scaling scaling) {
    Function<Sequences, Tensor> running = encoder.running();
    return step -> output(running.apply(input(List.of(step), scaling))).value();
  }

  Fit fit(List<Example> examples, Scaling scaling, double... wanted) {
    Sequences input = input(examples, scaling);
    Tensor targets = bias.scope().constant(wanted.length, 1, wanted);
    Encoding top = encoder.encode(input);
    Fit own = fit(top, input, targets);
    Tensor errors =
        top.loss(each -> (each.equals(top) ? own : fit(each, input, targets)).squaredErrors());
    return new Fit(own.outputs(), errors);
  }

  private Fit fit(Encoding encoding, Sequences input, Tensor targets) {
    List<Tensor> both =
        targets
            .scope()
            .fuse(
                List.of(encoder.pool(encoding, input), targets),
                row -> {
                  Tensor output = output(row.get(0));
                  return List.of(output, square(output.minus(row.get(1))));
                });
    return new Fit(both.get(0), both.get(1));
  }

  private Tensor output(Tensor pooled) {
    return pooled.times(weight).rowSums().plus(bias);
  }

  private Sequences input(List<Example> examples, Scaling scaling) {
    return scaling.batch(bias.scope(), examples.stream().map(Example::steps).toList());
  }
}
