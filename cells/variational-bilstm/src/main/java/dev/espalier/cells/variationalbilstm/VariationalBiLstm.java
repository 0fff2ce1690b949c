package dev.espalier.cells.variationalbilstm;

import static dev.espalier.api.Tensors.fused;

import dev.espalier.api.Encoder;
import dev.espalier.api.Encoding;
import dev.espalier.api.Parameters;
import dev.espalier.api.Sequences;
import dev.espalier.api.Shape;
import dev.espalier.api.Tensor;
import dev.espalier.layers.Linear;
import dev.espalier.layers.RecurrentLayer;
import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;

/**
 * The variational Bi-LSTM. In training its latent variables come from a posterior that reads the
 * future, and it adds the KL term that pays for that. Outside training only the forward path runs.
 */
final class VariationalBiLstm implements Encoder {
  private final int width;
  private final ForwardPath forward;
  private final PosteriorPath posterior;
  private final Linear output;
  private final @Nullable GaussianOutput gaussian;

  @Inject
  VariationalBiLstm(Parameters parameters, Shape shape, VariationalOptions options) {
    width = shape.hidden();
    forward = new ForwardPath(parameters, shape, options);
    posterior = new PosteriorPath(parameters, shape, options, forward);
    output = Linear.of(parameters.child("output"), width, width);
    gaussian =
        options.gaussianOutput() == 0
            ? null
            : new GaussianOutput(parameters.child("gaussian"), shape, options.gaussianOutput());
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public boolean causal() {
    return true;
  }

  /** The tokens are the hidden layer of the generating network, whose last layer is the task's. */
  @Override
  public Encoding encode(Sequences input) {
    Encoding states =
        input.tokens().scope().training()
            ? posterior.run(input)
            : new RecurrentLayer(forward, false).run(input);
    Tensor tokens = fused(states.tokens(), h -> Perceptron.leakyRelu(output.apply(h)));
    if (gaussian != null) {
      gaussian.score(tokens, input);
    }
    return new Encoding(tokens, tokens.gather(input.packing().lastRows()), states.carry());
  }
}
