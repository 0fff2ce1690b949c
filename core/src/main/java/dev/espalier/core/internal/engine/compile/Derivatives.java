package dev.espalier.core.internal.engine.compile;

import static dev.espalier.api.Elementwise.GREATER;
import static dev.espalier.api.Elementwise.SIGMOID_SLOPE;
import static dev.espalier.api.Elementwise.SIGN;
import static dev.espalier.api.Elementwise.TANH_SLOPE;

import dev.espalier.api.Elementwise;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.core.internal.engine.graph.Node;
import dev.espalier.core.internal.engine.graph.Operation;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The table of derivatives. Operations that only move rows have theirs beside them. */
final class Derivatives implements Operation.Visitor<Optional<Node>> {
  /** Those whose derivative multiplies the gradient by nothing that could be NaN. */
  private static final Set<Elementwise> SLOPELESS =
      Set.of(
          Elementwise.NEGATE,
          Elementwise.ADD,
          Elementwise.SUBTRACT,
          Elementwise.MAX,
          Elementwise.KEEP);

  private final Node y;
  private final Node g;
  private final int argument;
  private final Node x;

  private Derivatives(Node y, Node g, int argument) {
    this.y = y;
    this.g = g;
    this.argument = argument;
    this.x = y.arguments.get(argument);
  }

  /** Given the gradient g of the node y, returns that of its argument x, unless that is zero. */
  static Optional<Node> of(Node y, Node g, int argument) {
    return y.operation.accept(new Derivatives(y, g, argument));
  }

  /**
   * As {@link #of}, but zero wherever g is, whatever the slope. In a branch that was not taken, the
   * slope may be infinite or no number.
   */
  static Optional<Node> guarded(Node y, Node g, int argument) {
    boolean hasSlope =
        y.operation instanceof Operation.Reduce reduce
            ? reduce.reduction() == Reduction.MAX
            : y.operation instanceof Operation.Pointwise && SLOPELESS.stream().noneMatch(y::is);
    return of(y, g, argument).map(term -> hasSlope ? term.apply(Elementwise.KEEP, g) : term);
  }

  @Override
  public Optional<Node> leaf(Operation.Leaf leaf) {
    return Optional.empty();
  }

  @Override
  public Optional<Node> constant(Operation.Constant constant) {
    return Optional.empty();
  }

  @Override
  public Optional<Node> pointwise(Operation.Pointwise pointwise) {
    return Optional.ofNullable(through(pointwise.function(), argument == 0));
  }

  @Override
  public Optional<Node> spread(Operation.Spread spread) {
    return Optional.of(g.reduce(Reduction.SUM));
  }

  @Override
  public Optional<Node> reduce(Operation.Reduce reduce) {
    return Optional.of(
        switch (reduce.reduction()) {
          case SUM -> g.spread(x.width);
          case MAX -> {
            Node winners = number(x, 1).minus(y.apply(GREATER, x));
            yield winners.times(g.dividedBy(winners.reduce(Reduction.SUM)));
          }
        });
  }

  /** The caller puts a slice's gradient in its place. */
  @Override
  public Optional<Node> columns(Operation.Columns columns) {
    return Optional.of(g);
  }

  @Override
  public Optional<Node> concat(Operation.Concat concat) {
    int from = y.arguments.subList(0, argument).stream().mapToInt(part -> part.width).sum();
    return Optional.of(g.columns(from, from + x.width));
  }

  @Override
  public Optional<Node> repeat(Operation.Repeat repeat) {
    return Optional.of(g.fold(repeat.times(), repeat.run()));
  }

  @Override
  public Optional<Node> fold(Operation.Fold fold) {
    return Optional.of(g.repeat(fold.times(), fold.run()));
  }

  @Override
  public Optional<Node> scan(Operation.Scan scan) {
    return Optional.of(g.scan(!scan.reversed()));
  }

  @Override
  public Optional<Node> product(Operation.Product product) {
    return Optional.of(
        g.then(new Operation.Product(product.weights(), !product.transposed(), true), x.width));
  }

  @Override
  public Optional<Node> detach(Operation.Detach detach) {
    return Optional.empty();
  }

  @Override
  public Optional<Node> copy(Operation.Copy copy) {
    return Optional.of(g);
  }

  @Override
  public Optional<Node> total(Operation.Total total) {
    throw new IllegalStateException("a gradient is never differentiated");
  }

  private @Nullable Node through(Elementwise function, boolean first) {
    Node a = y.arguments.get(0);
    Node b = y.arguments.get(function.arity() - 1);
    return switch (function) {
      case SIGN, GREATER -> null;
      case NEGATE -> g.negate();
      case ABS -> g.times(a.apply(SIGN));
      case SQRT -> g.dividedBy(y.plus(y));
      case EXP -> g.times(y);
      case LOG -> g.dividedBy(a);
      case SIGMOID -> g.apply(SIGMOID_SLOPE, y);
      case TANH -> g.apply(TANH_SLOPE, y);
      case ADD -> g;
      case SUBTRACT -> first ? g : g.negate();
      case MULTIPLY -> g.times(first ? b : a);
      case DIVIDE -> first ? g.dividedBy(b) : g.dividedBy(b).times(y).negate();
      case MAX -> first ? g.times(a.apply(GREATER, b)) : g.minus(g.times(a.apply(GREATER, b)));
      case SIGMOID_SLOPE ->
          first ? g.apply(SIGMOID_SLOPE, b) : g.times(a).times(number(b, 1).minus(b.plus(b)));
      case TANH_SLOPE -> first ? g.apply(TANH_SLOPE, b) : g.times(a).times(b.plus(b)).negate();
      case SOFTPLUS -> g.times(a.apply(Elementwise.SIGMOID));
      case SINE -> g.times(a.apply(Elementwise.COSINE));
      case COSINE -> g.times(a.apply(Elementwise.SINE)).negate();
      case KEEP -> first ? g.apply(Elementwise.KEEP, b) : null;
    };
  }

  private static Node number(Node like, double value) {
    return like.graph.constant(value, like.width);
  }
}
