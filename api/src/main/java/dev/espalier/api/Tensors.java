package dev.espalier.api;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Functions of tensors, to import statically so that equations read as they do on paper. */
public final class Tensors {
  private static final double SATURATED = 1000;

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

  /** x·sigmoid(x), also called swish. */
  public static Tensor silu(Tensor input) {
    return fused(
        input,
        x -> {
          // Further out the sigmoid is 0 or 1, and an infinite x would make the product NaN.
          Tensor near = clamp(x, -SATURATED, SATURATED);
          return near.times(sigmoid(near)).plus(relu(x.plus(-SATURATED)));
        });
  }

  /** log(1 + eˣ), without overflow. */
  public static Tensor softplus(Tensor x) {
    return x.apply(Elementwise.SOFTPLUS);
  }

  /** log(sigmoid(x)), without underflow. */
  public static Tensor logSigmoid(Tensor input) {
    return fused(input, x -> softplus(x.negate()).negate());
  }

  public static Tensor sin(Tensor x) {
    return x.apply(Elementwise.SINE);
  }

  public static Tensor cos(Tensor x) {
    return x.apply(Elementwise.COSINE);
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

  /** Where they are equal, b takes the gradient. */
  public static Tensor max(Tensor a, Tensor b) {
    return a.apply(Elementwise.MAX, b);
  }

  /** Where they are equal, b takes the gradient. */
  public static Tensor min(Tensor a, Tensor b) {
    return fusedPair(a, b, (x, y) -> max(x.negate(), y.negate()).negate());
  }

  /** The nearest value from low to high. The gradient passes within the bounds, and on them. */
  public static Tensor clamp(Tensor input, double low, double high) {
    if (!(low <= high)) {
      throw new IllegalArgumentException("no value lies from " + low + " to " + high);
    }
    return fused(input, x -> min(x.filled(high), max(x.filled(low), x)));
  }

  /** 1 where a > b, else 0: a condition for {@link #where}. */
  public static Tensor greater(Tensor a, Tensor b) {
    return a.apply(Elementwise.GREATER, b);
  }

  /**
   * a where the condition is not 0, and b where it is. An infinity or NaN in the branch that is not
   * taken reaches neither the result nor, through element-wise operations, any gradient.
   */
  public static Tensor where(Tensor condition, Tensor a, Tensor b) {
    return fusedAll(
        List.of(condition, a, b),
        in -> {
          Tensor taken = in.get(0).filled(1).apply(Elementwise.KEEP, in.get(0));
          return in.get(1)
              .apply(Elementwise.KEEP, taken)
              .plus(in.get(2).apply(Elementwise.KEEP, oneMinus(taken)));
        });
  }

  /** log(eᵃ + eᵇ), without overflow. */
  public static Tensor logAddExp(Tensor a, Tensor b) {
    return fusedPair(
        a,
        b,
        (x, y) -> {
          // In opposite orders, so that of two equal values one is the larger and one the smaller.
          Tensor larger = max(x, y);
          Tensor smaller = min(y, x);
          // Two equal infinities have no difference.
          Tensor finite = clamp(larger, -Float.MAX_VALUE, Float.MAX_VALUE);
          Tensor gap = clamp(smaller.minus(finite), Double.NEGATIVE_INFINITY, 0);
          return larger.plus(softplus(gap));
        });
  }

  /** One row of fixed numbers, which serves every row of {@code beside}, in a step or outside. */
  public static Tensor constant(Tensor beside, double... row) {
    return beside.scope().constant(1, row.length, row);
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

  /** Each column so many times: a b becomes a a b b. */
  public static Tensor repeatColumns(Tensor x, int times) {
    return x.repeat(times, 1);
  }

  /** The whole row so many times: a b becomes a b a b. */
  public static Tensor tile(Tensor x, int times) {
    return x.repeat(times, x.columns());
  }

  /** [n, m] → [n, blocks]: the sum of each of the blocks that {@link Tensor#split} gives. */
  public static Tensor blockSums(Tensor x, int blocks) {
    return x.fold(blockWidth(x, blocks), 1);
  }

  /** [n, p] and [n, q] → [n, p·q]: in each row, the matrix a·bᵀ, row by row. */
  public static Tensor outer(Tensor a, Tensor b) {
    return outer(a, b, 1);
  }

  /** [n, heads·p] and [n, heads·q] → [n, heads·p·q]: an outer product for each head. */
  public static Tensor outer(Tensor a, Tensor b, int heads) {
    int p = blockWidth(a, heads);
    int q = blockWidth(b, heads);
    return fusedPair(a, b, (x, y) -> repeatColumns(x, q).times(y.repeat(p, q)));
  }

  /** [n, p·q] and [n, q] → [n, p]: each row's matrix, as {@link #outer} lays it out, times v. */
  public static Tensor matVec(Tensor matrix, Tensor v) {
    return matVec(matrix, v, 1);
  }

  /** [n, heads·p·q] and [n, heads·q] → [n, heads·p]: each head's matrix times its vector. */
  public static Tensor matVec(Tensor matrix, Tensor v, int heads) {
    int q = blockWidth(v, heads);
    int p = blockWidth(matrix, v.columns());
    return fusedPair(matrix, v, (m, x) -> m.times(x.repeat(p, q)).fold(q, 1));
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

  /**
   * The loss, in nats, of each logit against the target in its place: 0, 1 or a probability. The
   * result has their shape.
   */
  public static Tensor binaryCrossEntropy(Tensor logits, Tensor targets) {
    return fusedPair(
        logits,
        targets,
        (z, y) -> weighted(y, softplus(z.negate())).plus(weighted(oneMinus(y), softplus(z))));
  }

  /** weight·loss, where no weight on an infinite loss gives 0. */
  private static Tensor weighted(Tensor weight, Tensor loss) {
    Tensor weightless = oneMinus(abs(sign(weight)));
    Tensor limit = weight.filled(Float.MAX_VALUE).dividedBy(weightless).detach();
    return weight.times(min(limit, loss));
  }

  private static int blockWidth(Tensor x, int blocks) {
    if (blocks < 1 || x.columns() % blocks != 0) {
      throw new IllegalArgumentException(x.columns() + " columns do not split into " + blocks);
    }
    return x.columns() / blocks;
  }

  private static Tensor fusedPair(Tensor a, Tensor b, BinaryOperator<Tensor> function) {
    return fusedAll(List.of(a, b), in -> function.apply(in.get(0), in.get(1)));
  }

  private static Tensor fusedAll(List<Tensor> inputs, Function<List<Tensor>, Tensor> function) {
    return inputs.get(0).scope().fuse(inputs, in -> List.of(function.apply(in))).get(0);
  }
}
