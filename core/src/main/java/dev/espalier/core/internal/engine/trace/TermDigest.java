package dev.espalier.core.internal.engine.trace;

import com.google.common.hash.Hashing;
import dev.espalier.api.Elementwise;
import dev.espalier.api.Links;
import dev.espalier.core.internal.engine.graph.Line;
import dev.espalier.core.internal.engine.graph.Lists;
import dev.espalier.core.internal.engine.graph.NamedGraph;
import dev.espalier.core.internal.engine.graph.Operation;
import dev.espalier.core.internal.engine.graph.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Hashes each value from its operation and the hashes of its arguments. So the order in which the
 * equations were written does not count, nor that of a sum's terms, nor what was fused.
 */
final class TermDigest implements Term.Visitor<String> {
  private static final Set<Elementwise> COMMUTATIVE =
      EnumSet.of(Elementwise.ADD, Elementwise.MULTIPLY);

  private final IdentityHashMap<Term, String> seen = new IdentityHashMap<>();

  String of(List<Term> terms) {
    return hash(Lists.map(terms, this::of));
  }

  private String of(Term term) {
    String known = seen.get(term);
    if (known == null) {
      known = term.accept(this);
      seen.put(term, known);
    }
    return known;
  }

  @Override
  public String input(Term.Input input) {
    return hash("input", input.name(), input.columns());
  }

  @Override
  public String weights(Term.Weights weights) {
    return hash("weights", weights.path(), weights.rows(), weights.columns());
  }

  @Override
  public String literal(Term.Literal literal) {
    return hash("literal", literal.columns(), Lists.map(literal.values(), TermDigest::rounded));
  }

  @Override
  public String rowWise(Term.RowWise term) {
    NamedGraph equations = term.equations();
    List<String> lines = new ArrayList<>();
    for (Line line : equations.graph().lines()) {
      lines.add(
          line.operation()
              .accept(
                  new LineDigest(
                      equations, Lists.map(line.arguments(), lines::get), line.width())));
    }
    return lines.get(equations.graph().results().get(term.result()));
  }

  @Override
  public String gathered(Term.Gathered term) {
    return hash("gather", term.reduction(), of(term.source()), links(term.links()));
  }

  @Override
  public String mixed(Term.Mixed term) {
    return hash("mix", of(term.source()), of(term.weights()), links(term.links()));
  }

  @Override
  public String dots(Term.Dots term) {
    return hash("dots", of(term.queries()), of(term.keys()), links(term.links()), term.columns());
  }

  @Override
  public String reshaped(Term.Reshaped term) {
    return hash("reshape", of(term.source()), term.columns());
  }

  @Override
  public String stacked(Term.Stacked term) {
    return hash("stack", of(term.parts()));
  }

  private static String links(Links links) {
    int[] targets = links.targets();
    return Arrays.toString(targets)
        + IntStream.range(0, targets.length).mapToObj(links::source).toList();
  }

  /** A constant that the model computes may differ in its last digit from one JVM to another. */
  private static int rounded(double value) {
    return Float.floatToIntBits((float) value);
  }

  private static String hash(Object... parts) {
    return Hashing.murmur3_128().hashUnencodedChars(Arrays.toString(parts)).toString();
  }

  private final class LineDigest implements Operation.Visitor<String> {
    private final NamedGraph equations;
    private final List<String> arguments;
    private final int width;

    LineDigest(NamedGraph equations, List<String> arguments, int width) {
      this.equations = equations;
      this.arguments = arguments;
      this.width = width;
    }

    @Override
    public String leaf(Operation.Leaf leaf) {
      return switch (leaf.origin()) {
        case INPUT -> of(equations.inputs().get(leaf.index()));
        case SHARED -> of(equations.shared().get(leaf.index()));
        case SCALAR -> number(equations.scalars().get(leaf.index()));
        case SOURCE, UPSTREAM, RETURNING -> throw notTraced(leaf);
      };
    }

    @Override
    public String constant(Operation.Constant constant) {
      return number(constant.value());
    }

    @Override
    public String pointwise(Operation.Pointwise pointwise) {
      Elementwise function = pointwise.function();
      return hash(
          function,
          COMMUTATIVE.contains(function) ? arguments.stream().sorted().toList() : arguments);
    }

    @Override
    public String spread(Operation.Spread spread) {
      return hash("spread", arguments, width);
    }

    @Override
    public String reduce(Operation.Reduce reduce) {
      return hash("reduce", reduce.reduction(), arguments);
    }

    @Override
    public String columns(Operation.Columns columns) {
      return hash("columns", arguments, columns.from(), width);
    }

    @Override
    public String concat(Operation.Concat concat) {
      return hash("concat", arguments);
    }

    @Override
    public String repeat(Operation.Repeat repeat) {
      return hash("repeat", arguments, repeat.times(), repeat.run());
    }

    @Override
    public String fold(Operation.Fold fold) {
      return hash("fold", arguments, fold.times(), fold.run());
    }

    @Override
    public String scan(Operation.Scan scan) {
      return hash("scan", arguments, scan.reversed());
    }

    @Override
    public String product(Operation.Product product) {
      return hash(
          "product",
          arguments,
          of(Lists.map(product.weights(), equations.weights()::get)),
          product.transposed());
    }

    @Override
    public String detach(Operation.Detach detach) {
      return arguments.get(0);
    }

    @Override
    public String copy(Operation.Copy copy) {
      return arguments.get(0);
    }

    @Override
    public String total(Operation.Total total) {
      throw notTraced(total);
    }

    private static String number(double value) {
      return hash("number", rounded(value));
    }

    private static IllegalArgumentException notTraced(Operation operation) {
      return new IllegalArgumentException(operation + " belongs to a compiled program");
    }
  }
}
