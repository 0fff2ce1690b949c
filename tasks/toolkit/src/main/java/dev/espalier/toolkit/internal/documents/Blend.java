package dev.espalier.toolkit.internal.documents;

import dev.espalier.api.Parameters;
import dev.espalier.api.Tensor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A weighted sum of several models' scores for the labels. Fitted to held-out examples, the weights
 * both favour the better model and calibrate the probabilities, as a temperature does.
 */
final class Blend {
  /** The cost of (ln(weight / first weight))², which keeps a few examples from deciding much. */
  private static final double PRIOR = 4;

  /** The search moves each weight by ever smaller factors. */
  private static final double[] FACTORS = {2, 1.4, 1.2, 1.1, 1.05};

  private final double[] first;
  private final Tensor weights;

  Blend(Parameters parameters, double... first) {
    this.first = first;
    weights =
        parameters.frozen().create("blend", 1, first.length, (rows, columns, random) -> first);
  }

  Tensor apply(List<Tensor> scores) {
    return IntStream.range(0, first.length)
        .mapToObj(model -> scores.get(model).times(weights.columns(model, model + 1)))
        .reduce(Tensor::plus)
        .orElseThrow();
  }

  /**
   * The weights under which the true labels are likeliest.
   *
   * @param scores each model's, [examples, labels]
   * @param truth [examples, labels]: how much each label counts as the true one
   */
  Map<Tensor, double[]> fitted(List<Tensor> scores, Tensor truth) {
    double[] best = first;
    double least = loss(best, scores, truth);
    for (double factor : FACTORS) {
      for (double before = Double.POSITIVE_INFINITY; least < before; ) {
        before = least;
        for (double[] near : neighbours(best, factor)) {
          double loss = loss(near, scores, truth);
          if (loss < least) {
            least = loss;
            best = near;
          }
        }
      }
    }
    return Map.of(weights, best);
  }

  private static List<double[]> neighbours(double[] point, double factor) {
    List<double[]> all = new ArrayList<>();
    for (int model = 0; model < point.length; model++) {
      for (double change : new double[] {factor, 1 / factor}) {
        double[] near = point.clone();
        near[model] *= change;
        all.add(near);
      }
    }
    return all;
  }

  /** In plain arithmetic, since a scope would keep the memory of every trial. */
  private double loss(double[] trial, List<Tensor> scores, Tensor truth) {
    double loss = 0;
    double[] wanted = truth.values();
    double[] logits = new double[wanted.length];
    for (int model = 0; model < trial.length; model++) {
      loss += PRIOR * Math.pow(StrictMath.log(trial[model] / first[model]), 2);
      double[] own = scores.get(model).values();
      for (int i = 0; i < own.length; i++) {
        logits[i] += trial[model] * own[i];
      }
    }
    for (int from = 0; from < logits.length; from += truth.columns()) {
      int to = from + truth.columns();
      double top = Arrays.stream(logits, from, to).max().orElseThrow();
      double sum = Arrays.stream(logits, from, to).map(each -> StrictMath.exp(each - top)).sum();
      double logSum = top + StrictMath.log(sum);
      for (int i = from; i < to; i++) {
        loss += wanted[i] * (logSum - logits[i]);
      }
    }
    return loss;
  }
}
