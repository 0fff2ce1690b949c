package dev.espalier.api;

import java.util.List;
import java.util.function.UnaryOperator;

/** Functions of tensors, to import statically so that equations read as they do on paper. */
public final class Tensors {
  private Tensors() {}

  public static Tensor sigmoid(Tensor x) {
    return x.apply(Elementwise.SIGMOID);
  }

  public static Tensor tanh(Tensor x) {
    return x.apply(Elementwise.TANH);
  }

  public static Tensor relu(Tensor x) {
    return x.apply(Elementwise.MAX, 0);
  }

  /** Hendrycks and Gimpel's tanh approximation, written with the sigmoid that it equals. */
  public static Tensor gelu(Tensor input) {
    double scale = Math.sqrt(8 / Math.PI);
    return fused(
        input, x -> x.times(sigmoid(x.times(square(x).times(0.044715 * scale).plus(scale)))));
  }

  public static Tensor exp(Tensor x) {
    return x.apply(Elementwise.EXP);
  }

  public static Tensor log(Tensor x) {
    return x.apply(Elementwise.LOG);
  }

  public static Tensor sqrt(Tensor x) {
    return x.apply(Elementwise.SQRT);
  }

  public static Tensor abs(Tensor x) {
    return x.apply(Elementwise.ABS);
  }

  public static Tensor sign(Tensor x) {
    return x.apply(Elementwise.SIGN);
  }

  public static Tensor max(Tensor a, Tensor b) {
    return a.apply(Elementwise.MAX, b);
  }

  public static Tensor square(Tensor x) {
    return x.times(x);
  }

  public static Tensor oneMinus(Tensor x) {
    return x.negate().plus(1);
  }

  /** gate·open + (1 - gate)·closed. */
  public static Tensor mix(Tensor gate, Tensor open, Tensor closed) {
    return closed.plus(gate.times(open.minus(closed)));
  }

  /** Joins tensors side by side. */
  public static Tensor concat(Tensor... parts) {
    return concat(List.of(parts));
  }

  /** Joins tensors side by side. */
  public static Tensor concat(List<Tensor> parts) {
    return parts.get(0).scope().concat(parts);
  }

  /** Joins tensors one below the other. */
  public static Tensor stack(List<Tensor> parts) {
    return parts.get(0).scope().stack(parts);
  }

  /** Computes a function of each row in one pass over memory; see {@link Scope#fuse}. */
  public static Tensor fused(Tensor x, UnaryOperator<Tensor> function) {
    return x.scope().fuse(List.of(x), in -> List.of(function.apply(in.get(0)))).get(0);
  }

  /** [n, m] → [n, 1]: log Σ exp over each row, without overflow. */
  public static Tensor logSumExp(Tensor scores) {
    return fused(
        scores,
        x -> {
          Tensor peak = x.rowMaxima().detach();
          return log(exp(x.minus(peak)).rowSums()).plus(peak);
        });
  }

  /** Over each row. */
  public static Tensor logSoftmax(Tensor scores) {
    return fused(scores, x -> x.minus(logSumExp(x)));
  }

  /** Over each row. */
  public static Tensor softmax(Tensor scores) {
    return fused(
        scores,
        x -> {
          Tensor weights = exp(x.minus(x.rowMaxima().detach()));
          return weights.dividedBy(weights.rowSums());
        });
  }

  /** [n, classes] → [n, 1]: the negative log-probability, in nats, of each row's target. */
  public static Tensor crossEntropy(Tensor scores, int... targets) {
    // Picking first lets its sparse gradient be added into the dense one, which arrives earlier.
    Tensor picked = scores.pick(targets);
    return logSumExp(scores).minus(picked);
  }
}
