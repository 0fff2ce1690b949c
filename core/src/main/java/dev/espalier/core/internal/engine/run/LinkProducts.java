package dev.espalier.core.internal.engine.run;

import dev.espalier.api.Links;
import dev.espalier.api.Tensor;
import dev.espalier.api.runtime.Matrix;
import dev.espalier.api.runtime.Reduction;
import dev.espalier.api.runtime.Stage;
import java.util.function.Supplier;

/** The two products along links, of which attention is made. Each is the other's derivative. */
final class LinkProducts {
  private final Pass pass;
  private final Links links;
  private final int count;

  LinkProducts(Pass pass, Links links) {
    this.pass = pass;
    this.links = links;
    this.count = links.start(links.rows());
  }

  Tensor mix(Stored values, Stored weights) {
    check(values, weights.columns());
    if (weights.rows() != count) {
      throw new IllegalArgumentException(
          weights.rows() + " rows of weights for " + count + " links");
    }
    return pass.moves.derive(
        result(mixed(values.matrix(), links, weights.matrix()), values, weights),
        g -> {
          send(values, () -> mixedBack(g, weights.matrix(), values.rows()));
          send(weights, () -> dotted(g, values.matrix(), weights.columns()));
        });
  }

  Tensor dots(Stored queries, Stored keys, int heads) {
    check(keys, heads);
    if (queries.rows() != links.rows() || queries.columns() != keys.columns()) {
      throw new IllegalArgumentException(
          "cannot multiply "
              + queries
              + " by "
              + keys
              + " along links of "
              + links.rows()
              + " rows");
    }
    return pass.moves.derive(
        result(dotted(queries.matrix(), keys.matrix(), heads), queries, keys),
        g -> {
          send(queries, () -> mixed(keys.matrix(), links, g));
          send(keys, () -> mixedBack(queries.matrix(), g, keys.rows()));
        });
  }

  private void check(Stored source, int heads) {
    Moves.requireRows(links.sources(), source.rows());
    if (heads < 1 || source.columns() % heads != 0) {
      throw new IllegalArgumentException(source.columns() + " columns do not split into " + heads);
    }
  }

  private Matrix mixed(Matrix source, Links along, Matrix weights) {
    Matrix target = pass.allocate(along.rows(), source.columns());
    pass.engine.runtime.run(new Stage.Mix(source, along, weights, target), 0, along.rows());
    return target;
  }

  /** Follows the links the other way, which puts their weights in another order. */
  private Matrix mixedBack(Matrix source, Matrix weights, int rows) {
    Links order = Links.single(Links.grouping(links.sources(), rows).sources());
    Matrix reordered = pass.engine.primitives.gather(weights, order, Reduction.SUM, pass::allocate);
    return mixed(source, links.reversed(rows), reordered);
  }

  private Matrix dotted(Matrix queries, Matrix keys, int heads) {
    Matrix target = pass.allocate(count, heads);
    pass.engine.runtime.run(new Stage.Dots(queries, keys, links, target), 0, links.rows());
    return target;
  }

  private Computed result(Matrix matrix, Stored a, Stored b) {
    return new Computed(pass, matrix, a.tracked() || b.tracked(), false);
  }

  private void send(Stored argument, Supplier<Matrix> gradient) {
    if (argument.tracked()) {
      pass.tape.gradient(argument).add(gradient.get());
    }
  }
}
