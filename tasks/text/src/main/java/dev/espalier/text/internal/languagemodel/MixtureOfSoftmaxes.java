package dev.espalier.text.internal.languagemodel;

import static dev.espalier.api.Tensors.exp;
import static dev.espalier.api.Tensors.fused;
import static dev.espalier.api.Tensors.log;
import static dev.espalier.api.Tensors.logSoftmax;
import static dev.espalier.api.Tensors.tanh;

import dev.espalier.api.Initializer;
import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import dev.espalier.api.Tensors;
import dev.espalier.layers.Linear;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Yang, Dai, Salakhutdinov and Cohen, "Breaking the Softmax Bottleneck": Σₖ πₖ·softmax(tanh(Wₖ·h)),
 * with π a softmax of h.
 */
final class MixtureOfSoftmaxes implements Softmax {
  private final Linear prior;
  private final List<Linear> contexts = new ArrayList<>();
  private final Softmax shared;

  /** All {@code count} components give contexts of the given width to the {@code shared} layer. */
  MixtureOfSoftmaxes(Parameters parameters, int input, int context, int count, Softmax shared) {
    this.shared = shared;
    prior = Linear.unbiased(parameters.child("prior"), input, count, Initializer.glorot());
    for (int k = 0; k < count; k++) {
      contexts.add(Linear.of(parameters.child("context." + k), input, context));
    }
  }

  @Override
  public Tensor scores(Tensor encoded) {
    return mixed(encoded, context -> logSoftmax(shared.scores(context)));
  }

  /** Mixes the targets' probabilities alone, and not those of the whole vocabulary. */
  @Override
  public Tensor losses(Tensor encoded, int[] targets) {
    return mixed(encoded, context -> shared.losses(context, targets).negate()).negate();
  }

  private Tensor mixed(Tensor encoded, UnaryOperator<Tensor> logProbabilities) {
    List<Tensor> weights = logSoftmax(prior.apply(encoded)).split(contexts.size());
    List<Tensor> terms = new ArrayList<>();
    for (Linear context : contexts) {
      Tensor own = logProbabilities.apply(fused(encoded, h -> tanh(context.apply(h))));
      terms.add(own.plus(weights.get(terms.size())));
    }
    return encoded.scope().fuse(terms, in -> List.of(logOfSummedExps(in))).get(0);
  }

  private static Tensor logOfSummedExps(List<Tensor> terms) {
    Tensor peak = terms.stream().reduce(Tensors::max).orElseThrow().detach();
    Tensor sum = terms.stream().map(t -> exp(t.minus(peak))).reduce(Tensor::plus).orElseThrow();
    return log(sum).plus(peak);
  }
}
