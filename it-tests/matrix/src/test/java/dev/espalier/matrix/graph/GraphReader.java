package dev.espalier.matrix.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.espalier.api.Scope;
import dev.espalier.api.Tensor;
import dev.espalier.core.internal.engine.graph.Line;
import dev.espalier.core.internal.engine.graph.NamedGraph;
import dev.espalier.core.internal.engine.graph.Operation;
import dev.espalier.core.internal.engine.graph.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads a graph as an exporter would: line by line, finding inputs and parameters by name alone.
 */
final class GraphReader implements Term.Visitor<Tensor> {
  private final Scope scope;
  private final Map<String, Tensor> named;
  private final IdentityHashMap<Term, Tensor> seen = new IdentityHashMap<>();

  GraphReader(Scope scope, Map<String, Tensor> named) {
    this.scope = scope;
    this.named = named;
  }

  List<Tensor> results(NamedGraph equations) {
    List<Tensor> values = new ArrayList<>();
    for (Line line : equations.graph().lines()) {
      List<Tensor> arguments = line.arguments().stream().map(values::get).toList();
      values.add(line.operation().accept(new Equation(equations, arguments, line.width())));
    }
    return equations.graph().results().stream().map(values::get).toList();
  }

  private Tensor value(Term term) {
    if (!seen.containsKey(term)) {
      seen.put(term, term.accept(this));
    }
    return seen.get(term);
  }

  @Override
  public Tensor input(Term.Input term) {
    return named.get(term.name());
  }

  @Override
  public Tensor weights(Term.Weights term) {
    return named.get(term.path());
  }

  @Override
  public Tensor literal(Term.Literal term) {
    return scope.constant(
        term.rows(), term.columns(), term.values().stream().mapToDouble(x -> x).toArray());
  }

  @Override
  public Tensor rowWise(Term.RowWise term) {
    return results(term.equations()).get(term.result());
  }

  @Override
  public Tensor gathered(Term.Gathered term) {
    return switch (term.reduction()) {
      case SUM -> value(term.source()).gather(term.links());
      case MAX -> value(term.source()).gatherMax(term.links());
    };
  }

  @Override
  public Tensor mixed(Term.Mixed term) {
    return value(term.source()).gather(term.links(), value(term.weights()));
  }

  @Override
  public Tensor dots(Term.Dots term) {
    return value(term.queries()).dots(value(term.keys()), term.links(), term.columns());
  }

  @Override
  public Tensor reshaped(Term.Reshaped term) {
    return value(term.source()).reshape(term.rows(), term.columns());
  }

  @Override
  public Tensor stacked(Term.Stacked term) {
    return scope.stack(term.parts().stream().map(this::value).toList());
  }

  private final class Equation implements Operation.Visitor<Tensor> {
    private final NamedGraph equations;
    private final List<Tensor> arguments;
    private final int width;

    Equation(NamedGraph equations, List<Tensor> arguments, int width) {
      this.equations = equations;
      this.arguments = arguments;
      this.width = width;
    }

    private Tensor x() {
      return arguments.get(0);
    }

    @Override
    public Tensor leaf(Operation.Leaf leaf) {
      return switch (leaf.origin()) {
        case INPUT -> value(equations.inputs().get(leaf.index()));
        case SHARED -> value(equations.shared().get(leaf.index()));
        case SCALAR -> scope.filled(1, width, equations.scalars().get(leaf.index()));
        case SOURCE, UPSTREAM, RETURNING -> throw new AssertionError(leaf);
      };
    }

    @Override
    public Tensor constant(Operation.Constant constant) {
      return scope.filled(1, width, constant.value());
    }

    @Override
    public Tensor pointwise(Operation.Pointwise pointwise) {
      return arguments.size() == 1
          ? x().apply(pointwise.function())
          : x().apply(pointwise.function(), arguments.get(1));
    }

    @Override
    public Tensor spread(Operation.Spread spread) {
      return x().plus(scope.filled(1, width, 0));
    }

    @Override
    public Tensor reduce(Operation.Reduce reduce) {
      return switch (reduce.reduction()) {
        case SUM -> x().rowSums();
        case MAX -> x().rowMaxima();
      };
    }

    @Override
    public Tensor columns(Operation.Columns columns) {
      return x().columns(columns.from(), columns.from() + width);
    }

    @Override
    public Tensor concat(Operation.Concat concat) {
      return scope.concat(arguments);
    }

    @Override
    public Tensor repeat(Operation.Repeat repeat) {
      return x().repeat(repeat.times(), repeat.run());
    }

    @Override
    public Tensor fold(Operation.Fold fold) {
      return x().fold(fold.times(), fold.run());
    }

    @Override
    public Tensor scan(Operation.Scan scan) {
      assertThat(scan.reversed()).as("only a gradient is scanned backwards").isFalse();
      return x().cumulativeSums();
    }

    @Override
    public Tensor product(Operation.Product product) {
      Tensor weight = value(equations.weights().get(product.weights().get(0)));
      return product.transposed() ? x().matmulTransposed(weight) : x().matmul(weight);
    }

    @Override
    public Tensor detach(Operation.Detach detach) {
      return x();
    }

    @Override
    public Tensor copy(Operation.Copy copy) {
      return x();
    }

    @Override
    public Tensor total(Operation.Total total) {
      throw new AssertionError(total);
    }
  }
}
